import { expect, test } from 'vitest'
import { inBrowser } from '@/tests/support/browser'
import {
  listedEndpoint,
  listOf,
  PATIENTLY,
  queryOf,
  rowOf,
  rowsOf,
  untilLive,
} from '@/tests/support/list-page'
import { eventually } from '@/tests/support/wait'

inBrowser('the list of deliveries', (product, open) => {
  test('shows arrivals as they come, with verdict and marks', async () => {
    const { deliver, path } = await listedEndpoint(product)
    const page = await open(path)
    await page.getByText('Waiting for the first delivery').waitFor()
    await untilLive(page)

    await deliver({ id: 'evt-1' })
    await deliver({ id: 'evt-1' })
    await deliver({ id: 'evt-2', secret: 'another' })
    await rowsOf(page).nth(2).waitFor()
    expect(await rowsOf(page).allTextContents()).toEqual([
      expect.stringMatching(/^Mismatch.*payment\.success.*evt-2.*Shop/),
      expect.stringMatching(/^Valid.*Duplicate.*evt-1/),
      expect.stringMatching(/^Valid(?!.*Duplicate).*evt-1/),
    ])
  })

  test('holds still while it is scrolled, and offers what came meanwhile', async () => {
    const { fill, path } = await listedEndpoint(product)
    await fill('old', 60)
    const page = await open(path)
    await untilLive(page)
    await listOf(page).evaluate((list) => list.scrollTo(0, 500))
    await rowOf(page, 'old-15').waitFor()
    const before = await rowOf(page, 'old-30').boundingBox()

    await fill('new', 7)
    const pill = page.getByRole('button', { name: '7 new' })
    await pill.waitFor()
    expect(await rowOf(page, 'old-30').boundingBox()).toEqual(before)

    await pill.click()
    await rowOf(page, 'new-6').waitFor()
    expect(await rowsOf(page).first().textContent()).toContain('new-6')
  })

  test('pages to the oldest delivery, drawing only the rows in view', async () => {
    const { fill, path } = await listedEndpoint(product)
    await fill('evt', 330)
    const page = await open(path)
    await eventually(async () => {
      await listOf(page).evaluate((list) => list.scrollTo(0, list.scrollHeight))
      return rowOf(page, 'evt-0').isVisible()
    })
    expect(await listOf(page).getAttribute('aria-rowcount')).toBe('331')
    expect(await rowsOf(page).count()).toBeLessThan(45)
  })

  test('says when the server is gone, and catches up on what came before it reconnected', async () => {
    const { fill, path } = await listedEndpoint(product)
    await fill('before', 1)
    const page = await open(path)
    await untilLive(page)

    await page.route('**/api/v1/stream', (route) => route.abort())
    await product.stop()
    await page.getByRole('alert').getByText('The connection to Hookproof is lost').waitFor()
    await product.start()
    await fill('missed', 3)
    expect(await rowsOf(page).count()).toBe(1)

    await page.unrouteAll()
    await rowOf(page, 'missed-2').waitFor()
    expect(await rowsOf(page).count()).toBe(4)
    await page.getByText('The connection to Hookproof is lost').waitFor({ state: 'detached' })
  })

  test('keeps filter and selection in the URL, through a reload and the back button', async () => {
    const { deliver, path, endpoint } = await listedEndpoint(product)
    await deliver({ id: 'good' })
    const stale = await deliver({ id: 'late', atMs: Date.now() - 3_600_000 })
    const page = await open(path)

    await page.getByRole('button', { name: 'Filter', exact: true }).click()
    await page.getByRole('button', { name: 'Stale' }).click()
    await page.keyboard.press('Escape')
    await rowOf(page, 'good').waitFor({ state: 'detached' })
    await rowOf(page, 'late').click()
    await expect
      .poll(() => queryOf(page), PATIENTLY)
      .toEqual({ endpointId: endpoint.id, verdict: 'stale', delivery: stale.id })

    await page.reload()
    await listOf(page).getByRole('row', { selected: true }).getByText('late').waitFor()
    await deliver({ id: 'good-too' })
    await deliver({ id: 'late-too', atMs: Date.now() - 3_600_000 })
    await rowOf(page, 'late-too').waitFor()
    expect(await rowsOf(page).count()).toBe(2)

    await page.goBack()
    await page.goBack()
    await rowOf(page, 'good-too').waitFor()
    await expect.poll(() => queryOf(page), PATIENTLY).toEqual({ endpointId: endpoint.id })
  })

  test('searches as one types, and adds a match that arrives later', async () => {
    const { deliver, path } = await listedEndpoint(product)
    await deliver({ id: 'first', note: 'Order KX-4471' })
    await deliver({ id: 'other' })
    const page = await open(path)
    await rowOf(page, 'other').waitFor()
    await page.getByRole('searchbox', { name: 'Search deliveries' }).fill(' kx-44 ')
    await rowOf(page, 'other').waitFor({ state: 'detached' })
    expect(await rowOf(page, 'first').locator('mark').textContent()).toBe('KX-44')

    await deliver({ id: 'unrelated' })
    await deliver({ id: 'second', note: 'Refund of KX-4471' })
    await rowOf(page, 'second').waitFor()
    expect([await rowsOf(page).count(), queryOf(page).q]).toEqual([2, 'kx-44'])
  })

  test('says that the index is behind until it has caught up', async () => {
    const { path } = await listedEndpoint(product)
    const page = await open(path)
    await page.route('**/search/status', (route) =>
      route.fulfill({ json: { behind: 1200, coveredBodyBytes: 1 } }),
    )
    await page.getByRole('searchbox', { name: 'Search deliveries' }).fill('anything')
    await page.getByText('The index is 1,200 deliveries behind').waitFor()
    await page.unrouteAll()
    await page.getByText('The last word is a prefix').waitFor()
    expect(await page.getByText('The index is').count()).toBe(0)
  })

  test('deletes a range of rows, then the rest of a filter, each after saying how many', async () => {
    const { fill, path, endpoint } = await listedEndpoint(product)
    const bystander = await listedEndpoint(product)
    await Promise.all([fill('evt', 5), bystander.fill('kept', 1)])
    const stored = async ({ id }) =>
      (await product.api('GET', `/deliveries?endpointId=${id}`)).data.map((row) => row.eventId)
    const page = await open(path)

    await rowOf(page, 'evt-3').getByRole('checkbox').click()
    await rowOf(page, 'evt-1').click({ modifiers: ['Shift'] })
    await page.getByRole('group', { name: 'Selection' }).getByRole('button', { name: 'Delete' }).click()
    await page.getByRole('button', { name: 'Delete 3 deliveries' }).click()
    await page.getByText('Deleted 3 deliveries').waitFor()
    expect(await stored(endpoint)).toEqual(['evt-4', 'evt-0'])

    await page.getByRole('button', { name: 'List actions' }).click()
    await page.getByRole('menuitem', { name: 'Delete this list' }).click()
    const confirm = page.getByRole('button', { name: 'Delete 2 deliveries' })
    await confirm.waitFor()
    await fill('uncounted', 1)
    await confirm.click()
    await page.getByText('Deleted 2 deliveries').waitFor()
    expect([await stored(endpoint), await stored(bystander.endpoint)]).toEqual([['uncounted-0'], ['kept-0']])
  })

  test('names a filter that the server refuses', async () => {
    await listedEndpoint(product)
    const page = await open('/?from=yesterday')
    await page.getByRole('alert').getByText('Write a time like').waitFor()
    await page.getByRole('button', { name: 'Remove the filter From' }).click()
    await expect.poll(() => queryOf(page), PATIENTLY).toEqual({})
  })

  test('on a phone, a delivery covers the list, which keeps its place', async () => {
    const { fill, path } = await listedEndpoint(product)
    await fill('evt', 40)
    const page = await open(path, { viewport: { width: 360, height: 700 } })
    await listOf(page).evaluate((list) => list.scrollTo(0, 600))
    await rowOf(page, 'evt-22').click()
    await listOf(page).waitFor({ state: 'hidden' })
    await page.goBack()
    expect(await listOf(page).evaluate((list) => list.scrollTop)).toBe(600)
  })
})
