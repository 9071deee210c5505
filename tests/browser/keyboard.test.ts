import { expect, test } from 'vitest'
import { inBrowser } from '@/tests/support/browser'
import { listedEndpoint, listOf, PATIENTLY, queryOf, rowOf, untilLive } from '@/tests/support/list-page'
import { eventually } from '@/tests/support/wait'

inBrowser('the keyboard', (product, open) => {
  async function openList(count: number, name?: string) {
    const listed = await listedEndpoint(product, name)
    await listed.fill('evt', count)
    const page = await open(listed.path)
    await rowOf(page, `evt-${count - 1}`).waitFor()
    await untilLive(page)
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key)
    }
    const untilOpen = (eventId: string) =>
      listOf(page).getByRole('row', { selected: true }).getByText(eventId, { exact: true }).waitFor()
    return { ...listed, page, press, untilOpen }
  }

  test('moves through the list, copies and closes', async () => {
    const { page, press, untilOpen } = await openList(40)
    // Faster than the page renders, and no key may be lost.
    await press(...'jjjjjjjjjjjk')
    await untilOpen('evt-30')
    await page.getByRole('tabpanel').getByText('evt-30', { exact: true }).first().waitFor()
    await press('i')
    await page.getByText('Copied').waitFor()
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('evt-30')

    await listOf(page).focus()
    await press('End', 'ArrowUp')
    await untilOpen('evt-1')
    await press('Escape')
    await expect.poll(() => queryOf(page).delivery, PATIENTLY).toBeUndefined()
  })

  test('takes what is typed in the search box as text, not as shortcuts', async () => {
    const { page, press, untilOpen, endpoint } = await openList(2)
    await press('/')
    await page.keyboard.type('jkx?')
    await press('Escape')
    await expect.poll(() => queryOf(page), PATIENTLY).toEqual({ endpointId: endpoint.id, q: 'jkx?' })

    await page.getByRole('button', { name: 'Clear the filters' }).click()
    await rowOf(page, 'evt-1').waitFor()
    expect(await page.getByRole('searchbox').inputValue()).toBe('')
    await press('/', 'ArrowDown', 'ArrowDown')
    await untilOpen('evt-1')
  })

  test('pauses the list, and shows the newest on request', async () => {
    const { page, press, fill } = await openList(1)
    await press('p')
    await page.getByRole('button', { name: /^Paused/ }).waitFor()
    await fill('new', 2)
    await page.getByRole('button', { name: '2 new' }).waitFor()
    expect(await rowOf(page, 'new-1').count()).toBe(0)
    await press('.')
    await rowOf(page, 'new-1').waitFor()
  })

  test('selects two deliveries to compare', async () => {
    const { page, press } = await openList(3)
    await press('j', 'x', 'j', 'j', 'x')
    await page.getByRole('link', { name: 'Compare' }).click()
    await page.waitForURL('**/compare?*')
    const compared = [queryOf(page).a, queryOf(page).b].map((id) => product.api('GET', `/deliveries/${id}`))
    expect((await Promise.all(compared)).map(({ eventId }) => eventId)).toEqual(['evt-0', 'evt-2'])
  })

  test('lists the shortcuts, and runs none behind an open dialog', async () => {
    const { page, press } = await openList(1)
    await press('?')
    await page
      .getByRole('dialog', { name: 'Keyboard shortcuts' })
      .getByText('Open the next delivery')
      .waitFor()
    await press('j')
    expect(queryOf(page).delivery).toBeUndefined()
    await press('Escape')
    await page.getByRole('dialog').waitFor({ state: 'detached' })
    await press('g', 'e')
    await page.getByRole('heading', { name: 'Endpoints', level: 1 }).waitFor()
  })

  test('runs commands, opens endpoints and searches from the palette', async () => {
    const { page, press, endpoint } = await openList(1, 'Ledger')
    async function run(text: string) {
      await page.getByRole('dialog').waitFor({ state: 'detached' })
      await press('Control+k')
      await page.getByRole('combobox', { name: 'Command palette' }).fill(text)
      await press('Enter')
    }
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor)
    const light = await background()
    await run('dark theme')
    await eventually(async () => (await background()) !== light)

    await run('ledger settings')
    await page.waitForURL(`**/endpoints/${endpoint.id}?tab=settings`)
    await run('rotate ledger')
    await page.getByRole('button', { name: /^Rotate/ }).waitFor()
    await run('help docs')
    await page.getByRole('article').getByRole('link', { name: 'Inspecting a delivery' }).click()
    await page.getByRole('heading', { name: 'Inspecting a delivery', level: 1 }).waitFor()
    await run('ord-1042')
    await page.waitForURL('**/?q=ord-1042')

    await page.reload()
    expect(await background()).not.toBe(light)
  })

  test('copies without the clipboard API, as on plain HTTP', async () => {
    const { page, endpoint } = await openList(1)
    const clipboard = await page.evaluateHandle(() => navigator.clipboard)
    await page.evaluate(() => void Object.defineProperty(navigator, 'clipboard', { value: undefined }))
    await page.getByRole('button', { name: 'Copy the endpoint’s URL' }).click()
    await page.getByText('Copied').waitFor({ state: 'attached' })
    expect(await clipboard.evaluate((real) => real.readText())).toBe(endpoint.url)
  })
})
