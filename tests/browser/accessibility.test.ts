import { readdirSync } from 'node:fs'
import { dirname, sep } from 'node:path'
import type { Page } from 'playwright-core'
import { describe, expect, test } from 'vitest'
import { accessibilityFaults, inBrowser } from '@/tests/support/browser'
import { watchedEndpoint } from '@/tests/support/incidents'
import { listedEndpoint, rowOf } from '@/tests/support/list-page'

/** Found from the source tree, so that a new page cannot be left out. */
const PAGES = readdirSync('app/(dashboard)', { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('page.tsx') && !file.includes('['))
  .map((file) => `/${dirname(file).replaceAll(sep, '/')}`.replace('/.', '/'))

const VISITS = {
  'wide and light': { colorScheme: 'light' },
  'wide and dark': { colorScheme: 'dark' },
  'on a phone': { colorScheme: 'light', viewport: { width: 360, height: 740 } },
} as const

/** Collects what is wrong with each screen, so that one run names all of it. */
function auditor(page: Page) {
  const faults: string[] = []
  page.on(
    'console',
    (message) => message.type() === 'error' && faults.push(`${message.text()} ${message.location().url}`),
  )
  async function audit(screen: string) {
    await page.getByRole('heading').first().waitFor()
    await page.waitForFunction(() => !document.querySelector('.animate-spin, [aria-busy=true]'))
    const overflows = await page.evaluate(() =>
      [document.documentElement, document.querySelector('main > div:last-child')].some(
        (frame) => frame && frame.scrollWidth > frame.clientWidth,
      ),
    )
    if (overflows) faults.push(`${screen}: scrolls sideways`)
    faults.push(...(await accessibilityFaults(page)).map((fault) => `${screen}: ${fault}`))
  }
  async function auditTabs(screen: string) {
    const tabs = page.getByRole('tablist').first().getByRole('tab')
    for (const tab of await tabs.all()) {
      await tab.click()
      await audit(`${screen}, ${await tab.textContent()}`)
    }
  }
  async function visit(path: string) {
    await page.goto(path)
    await audit(path)
    await auditTabs(path)
  }
  async function overlay(name: string, show: () => Promise<unknown>) {
    const shown = page.getByRole('dialog').or(page.getByRole('menu'))
    await show()
    await shown.waitFor()
    await audit(name)
    await page.keyboard.press('Escape')
    await shown.waitFor({ state: 'detached' })
  }
  return { faults, audit, visit, overlay }
}

inBrowser('axe finds nothing, and the console stays silent', (product, open) => {
  test.each(Object.entries(VISITS))('before there is an endpoint, %s', async (_, visit) => {
    const page = await open('/sign-in', visit)
    const { faults, audit, visit: go } = auditor(page)
    await audit('sign-in')
    await page.goto('/')
    await page.getByRole('link', { name: /^UQPAY/ }).waitFor()
    await audit('first run')
    await go('/endpoints')
    await page.goto('/no-such-page')
    await audit('not found')
    expect(faults.filter((fault) => !fault.endsWith('/no-such-page'))).toEqual([])

    await page.getByRole('link').evaluate((link) => link.replaceChildren())
    await audit('spoilt on purpose')
    expect(faults.at(-1)).toContain('link-name')
  })

  describe.each(Object.entries(VISITS))('%s', (_, visit) => {
    async function fillShop() {
      const shop = await listedEndpoint(product)
      const forward = { url: `${product.url}/healthz` }
      await product.api('PATCH', `/endpoints/${shop.endpoint.id}`, { forward, customReply: { status: 202 } })
      const valid = await shop.deliver({ id: 'twice' })
      await shop.deliver({ id: 'twice' })
      await shop.deliver({ id: 'late', atMs: 0 })
      const failed = await shop.deliver({ id: 'wrong', secret: `${shop.sender.secret}\n` })
      await product.api('POST', `/endpoints/${shop.endpoint.id}/secrets`, { secret: ' damaged' })
      await product.send({ slug: 'unknown' }, { body: '{}' })
      return { ...shop, valid, failed }
    }

    test('on every page', async () => {
      const { endpoint, valid, failed } = await fillShop()
      const { faults, visit: go } = auditor(await open('/sign-in', visit))
      expect(PAGES).toContain('/endpoints/new')
      for (const path of [
        ...PAGES,
        `/?delivery=${failed.id}`,
        `/compare?a=${valid.id}&b=${failed.id}`,
        `/endpoints/${endpoint.id}`,
        '/endpoints/new?provider=upay',
        '/endpoints/new?provider=custom',
      ])
        await go(path)
      expect(faults).toEqual([])
    })

    test('in menus and dialogs', async () => {
      const { endpoint, path } = await fillShop()
      const page = await open(`${path}&origin=live`, visit)
      const { faults, audit, overlay } = auditor(page)
      const click = (name: string | RegExp) => () => page.getByRole('button', { name, exact: true }).click()

      await rowOf(page, 'late').getByRole('checkbox').click()
      await audit('selection')
      for (const key of ['?', 'Control+k', 'f', 'Delete']) await overlay(key, () => page.keyboard.press(key))
      for (const name of ['Sample', 'List actions', 'viewport' in visit ? 'Open navigation' : /^Account/])
        await overlay(String(name), click(name))
      for (const name of ['Replay this list', 'Export this list', 'Import deliveries']) {
        await click('List actions')()
        await overlay(name, () => page.getByRole('menuitem', { name }).click())
      }
      await page.goto(`/endpoints/${endpoint.id}?tab=secrets`)
      await overlay('rotation', click(/^Rotate/))
      await overlay('verifying again', click('Verify failed deliveries again'))
      await overlay('undoing', click('Undo…'))
      await overlay('extending', click('Extend'))
      await overlay('labelling', () => page.getByRole('button', { name: 'Edit the label' }).first().click())
      await page.goto('/admin')
      await overlay('a new channel', click('New channel'))
      expect(faults).toEqual([])
    })

    test('around incidents', async () => {
      const shop = await watchedEndpoint(product, { secret: 'pasted-with-a-line-end\n' })
      await shop.deliver({ secret: 'pasted-with-a-line-end' })
      await shop.deliver()
      await shop.counts(2)
      const page = await open(`/overview?endpointId=${shop.endpoint.id}`, visit)
      const { faults, audit, overlay } = auditor(page)
      const button = (name: string | RegExp) => page.getByRole('button', { name })

      await overlay('details', () => button(/line break/).click())
      await overlay('a fix', () => button('Repair the secret').click())
      await overlay('a secret', async () => {
        await button('Try another secret').click()
        await page.getByRole('textbox', { name: /secret/i }).fill(shop.secret)
        await page.getByText('Matches 1 of 1 failed delivery').waitFor()
      })
      await button('Incident actions').first().click()
      await page.getByRole('menuitem', { name: 'Mark as handled' }).click()
      await page.getByLabel('Note').fill('Known')
      await audit('handling')
      await page.keyboard.press('Enter')
      await page.getByRole('radio', { name: 'Resolved' }).click()
      await page.getByText('Known').waitFor()
      await audit('resolved')
      expect(faults).toEqual([])
    })
  })
})
