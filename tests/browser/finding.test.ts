import { readFileSync } from 'node:fs'
import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import { accessibilityFaults, inBrowser } from '@/tests/support/browser'
import { rowsOf } from '@/tests/support/list-page'
import { indexed, seed, type Seed } from '@/tests/support/seed'
import { senderFor } from '@/tests/support/senders'
import { eventually } from '@/tests/support/wait'

const HOUR_MS = 3_600_000
const HOSTILE = '<img src=x onerror=alert(1)>'

const untilRows = (page: Page, count: number) =>
  eventually(async () => (await rowsOf(page).count()) === count)

async function fromListMenu(page: Page, name: string) {
  await page.getByRole('button', { name: 'List actions' }).click()
  await page.getByRole('menuitem', { name }).click()
}

inBrowser('finding, counting and moving deliveries', (product, open) => {
  test('did the webhook for this order come, and what did it say?', async () => {
    const { settings, event } = senderFor('upay')
    const endpoint = await product.createEndpoint(settings)
    for (const note of ['ord_17 declined by the issuer', 'ord_18 of 17', 'ord_170'])
      await product.deliver(endpoint, await event({ note }))
    await indexed(product)

    const page = await open(`/?endpointId=${endpoint.id}`)
    await untilRows(page, 3)
    await page.getByLabel('Search deliveries').fill('ORD_17')
    await untilRows(page, 2)
    await page.getByLabel('Search deliveries').fill('"ORD_17"')
    await untilRows(page, 1)
    await rowsOf(page).click()
    await page.getByRole('tree').getByText('declined by the issuer').first().waitFor()

    await page.getByRole('button', { name: 'Export this delivery' }).click()
    await page.getByRole('menuitem', { name: 'Copy as curl' }).click()
    await page.getByText('Copied the curl command').first().waitFor()
    expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^curl -X POST .*X-UPA-SIGN/s)
  })

  test('when did things start to fail?', async () => {
    const { id: endpointId } = await product.createEndpoint({ name: 'Checkout' })
    const hourMs = Math.floor(Date.now() / HOUR_MS) * HOUR_MS
    const failure: Seed = {
      endpointId,
      verdict: 'mismatch',
      reason: 'signature_mismatch',
      eventType: HOSTILE,
    }
    const rows = await seed(product, [
      ...[9, 8, 7].map((ago) => ({ endpointId, receivedAtMs: hourMs - ago * HOUR_MS })),
      ...[5, 5, 2].map((ago) => ({ ...failure, receivedAtMs: hourMs - ago * HOUR_MS })),
      { ...failure, origin: 'sample', receivedAtMs: hourMs - 5 * HOUR_MS },
    ])
    const page = await open(`/overview?endpointId=${endpointId}`)
    const failed = page.getByRole('list', { name: 'Totals' }).getByRole('link', { name: /^Failed/ })
    expect(await failed.locator('time').getAttribute('datetime')).toBe(
      new Date(hourMs - 5 * HOUR_MS).toISOString(),
    )
    expect(await failed.getAttribute('href')).toContain(rows[3]!.id)
    expect(await page.getByRole('list', { name: 'Top event types' }).textContent()).toBe(`${HOSTILE}3`)
    for (const colorScheme of ['dark', 'light'] as const) {
      await page.emulateMedia({ colorScheme })
      await page.getByText('does not forward').waitFor()
      expect(await accessibilityFaults(page)).toEqual([])
    }

    await page.locator('.recharts-bar-rectangle path').first().click()
    await untilRows(page, 2)
    expect(new URL(page.url()).searchParams.get('verdict')).toBe('mismatch')

    await page.goBack()
    await page.getByRole('radio', { name: 'Table' }).click()
    expect(
      await page.getByRole('group', { name: 'Deliveries by verdict over time' }).getByRole('row').count(),
    ).toBe(6)
    expect(await accessibilityFaults(page)).toEqual([])
    await page.getByRole('link', { name: /No active secret gives/ }).click()
    await untilRows(page, 3)
  })

  test('a list is exported, and imported elsewhere with its bad line named', async () => {
    const { settings, event } = senderFor('wipay')
    const [source, copy] = [
      await product.createEndpoint(settings),
      await product.createEndpoint({ ...settings, name: 'Copy' }),
    ]
    for (const id of ['evt_1', 'evt_2']) await product.deliver(source, await event({ id }))

    const page = await open(`/?endpointId=${source.id}`)
    await untilRows(page, 2)
    await fromListMenu(page, 'Export this list…')
    const exporting = page.getByRole('dialog', { name: 'Export 2 deliveries' })
    await exporting.waitFor()
    expect(await accessibilityFaults(page)).toEqual([])
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      exporting.getByRole('button', { name: 'Export' }).click(),
    ])
    expect(download.suggestedFilename()).toMatch(/^hookproof-.*\.ndjson$/)

    await fromListMenu(page, 'Import deliveries…')
    const importing = page.getByRole('dialog', { name: 'Import deliveries' })
    const buffer = Buffer.concat([readFileSync(await download.path()), Buffer.from('{"oops"\n')])
    await importing.getByLabel('File').setInputFiles({ name: 'saved.txt', mimeType: 'text/plain', buffer })
    await importing.getByLabel('Into endpoint').selectOption('Copy')
    expect(await accessibilityFaults(page)).toEqual([])
    await importing.getByRole('button', { name: 'Import', exact: true }).click()
    await importing.getByText('Imported 2 deliveries, skipped 1').waitFor()
    await importing.getByRole('row', { name: /line 3 It is not JSON/ }).waitFor()
    expect(await accessibilityFaults(page)).toEqual([])

    await importing.getByRole('link', { name: 'Show imports' }).click()
    await page.waitForURL(new RegExp(`endpointId=${copy.id}&origin=import`))
    await untilRows(page, 2)
  })
})
