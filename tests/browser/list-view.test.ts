import { expect, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { accessibilityFaults, inBrowser } from '@/tests/support/browser'
import { listedEndpoint, listOf, PATIENTLY, queryOf, rowOf, rowsOf } from '@/tests/support/list-page'
import { clipboardOf } from '@/tests/support/pane'
import { seed } from '@/tests/support/seed'

const HOUR_MS = 3_600_000

inBrowser('what the list shows and keeps', (product, open) => {
  /** One delivery an hour, with `evt-0` the newest. */
  async function seedHours(count: number) {
    const { id: endpointId } = await product.createEndpoint()
    const seeds = Array.from({ length: count }, (_, ago) => ({
      endpointId,
      eventId: `evt-${ago}`,
      receivedAtMs: Date.now() - (ago + 0.5) * HOUR_MS,
    }))
    return { rows: await seed(product, seeds), path: `/?endpointId=${endpointId}` }
  }

  /** The event ids of the rows that are wholly in view. */
  const inView = (page) =>
    listOf(page).evaluate((list) => {
      const top = list.firstElementChild.getBoundingClientRect().bottom
      const { bottom } = list.getBoundingClientRect()
      return [...list.querySelectorAll('[role=rowgroup] > [role=row]')]
        .filter(
          (row) => row.getBoundingClientRect().top >= top && row.getBoundingClientRect().bottom <= bottom,
        )
        .map((row) => row.querySelector('[data-column=reference]').textContent)
    })

  test('shows at least 24 rows at 1440×900, beside a day’s heading', async () => {
    const page = await open((await seedHours(60)).path)
    await listOf(page).getByText('Yesterday').waitFor()
    expect((await inView(page)).length).toBeGreaterThanOrEqual(24)
    await page.getByLabel('Select all loaded deliveries').click()
    await page.getByText('60 selected').waitFor()
  })

  test('a link scrolls to its row and opens its tab, and Back returns to the same place', async () => {
    const { rows, path } = await seedHours(300)
    const page = await open(`${path}&delivery=${rows[180].id}&tab=request`)
    await page.getByRole('tabpanel', { name: 'Request' }).waitFor()
    await expect.poll(() => inView(page), PATIENTLY).toContain('evt-180')
    await page.getByRole('tab', { name: 'Sent' }).click()
    await expect.poll(() => queryOf(page).tab, PATIENTLY).toBe('sent')

    await page.getByRole('button', { name: 'Close delivery' }).click()
    await listOf(page).evaluate((list) => list.scrollBy(0, 1111))
    await expect.poll(() => inView(page), PATIENTLY).toContain('evt-215')
    const before = await inView(page)
    await page.getByRole('link', { name: 'Endpoints', exact: true }).click()
    await page.getByRole('heading', { name: 'Endpoints', level: 1 }).waitFor()
    await page.goBack()
    await expect.poll(() => inView(page), PATIENTLY).toEqual(before)
  })

  test('a pinned range moves with the clock', async () => {
    const { path } = await seedHours(30)
    const page = await open(path)
    await page.getByRole('button', { name: 'Filter', exact: true }).click()
    await page.getByRole('radio', { name: '24 h' }).click()
    await page.keyboard.press('Escape')
    await page.getByText('24 deliveries').waitFor()
    await page.getByRole('button', { name: 'Pin this filter' }).click()
    await page.getByLabel('Name').fill('Past day')
    await page.keyboard.press('Enter')

    await page.clock.setFixedTime(Date.now() + 5 * HOUR_MS)
    await page.goto('/endpoints')
    await page.getByRole('link', { name: 'Past day' }).click()
    await page.getByText('19 deliveries').waitFor()
  })

  test('an event that is not at the app shows the app’s error, and is forwarded from its row', async () => {
    let isDown = true
    const app = await startApp(() => (isDown ? { status: 503, body: 'The database is locked' } : {}))
    const { endpoint, deliver, path } = await listedEndpoint(product)
    await deliver({ id: 'before' })
    await product.api('PATCH', `/endpoints/${endpoint.id}`, { forward: { url: app.url, retrySeconds: [] } })
    await deliver({ id: 'lost' })
    const page = await open(path)
    await page.getByRole('radio', { name: 'Not at the app' }).click()
    await rowOf(page, 'before').waitFor({ state: 'detached' })
    await rowOf(page, 'lost').getByText('503 Gave up').click()
    await page.getByRole('tabpanel').getByText('The database is locked').waitFor()
    expect(await accessibilityFaults(page)).toEqual([])
    await page.keyboard.press('Escape')

    isDown = false
    await rowOf(page, 'lost').getByRole('button', { name: 'Forward now' }).click()
    await rowsOf(page).waitFor({ state: 'detached' })
    await page.getByRole('radio', { name: 'All' }).click()
    await rowOf(page, 'lost').getByText('200 Delivered').waitFor()
  })

  test('findings follow the time zone, and the report is in UTC and masked', async () => {
    const { deliver, sender } = await listedEndpoint(product)
    const matched = await deliver({})
    const failed = await deliver({ id: 'evt-9', secret: 'another', note: 'ana@shop.example' })
    const page = await open(`/?delivery=${failed.id}`, { timezoneId: 'Asia/Tokyo' })
    const minuteAt = (hours) =>
      new Date(Date.parse(matched.receivedAt) + hours * HOUR_MS).toISOString().slice(0, 16).replace('T', ' ')
    const findings = page.getByRole('list', { name: 'Findings' })
    expect(await findings.innerText()).toContain(minuteAt(9))
    await page.getByRole('radio', { name: 'UTC' }).click()
    await findings
      .getByText(`${minuteAt(0)} UTC`)
      .first()
      .waitFor()

    await page.getByRole('button', { name: 'Copy report' }).click()
    await page.getByText('Copied the report').waitFor()
    const report = await clipboardOf(page)
    const signature = failed.headers.find(([name]) => /signature/i.test(name)).join(': ')
    for (const part of [failed.receivedAt, '`evt-9`', 'HTTP 401', signature, 'Suspected:'])
      expect(report).toContain(part)
    for (const secret of ['ana@shop.example', sender.secret]) expect(report).not.toContain(secret)

    await page.keyboard.press('m')
    await page.keyboard.press('c')
    await page.getByText('The copy is not masked').waitFor()
  })
})
