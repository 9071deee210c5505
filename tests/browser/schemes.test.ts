import { createHmac } from 'node:crypto'
import { expect, test } from 'vitest'
import { accessibilityFaults, inBrowser } from '@/tests/support/browser'

const SECRET = 'ledger-secret'
const BODY = '{"id":"e1","type":"entry.posted"}'
const hmac = (message) => createHmac('sha256', SECRET).update(message).digest('hex')

inBrowser('schemes', (product, open) => {
  test('a custom scheme is edited against a stored delivery until it is valid, and saved', async () => {
    const endpoint = await product.createEndpoint()
    const time = Math.floor(Date.now() / 1000)
    const ledger = { headers: { 'Ledger-Signature': `t=${time},v1=${hmac(`${time}:${BODY}`)}` }, body: BODY }
    await product.deliver(endpoint, ledger)
    const page = await open(`/endpoints/${endpoint.id}?tab=settings`)
    const previewed = (verdict) => page.getByText(`This delivery would be: ${verdict}`).waitFor()

    await page.getByLabel('Provider', { exact: true }).selectOption('custom')
    await page.getByLabel('Start from').selectOption('stripe')
    await page.getByLabel('Secret to try').fill(SECRET)
    await previewed('Unsigned')
    await page.getByLabel('Signature name').fill('Ledger-Signature')
    await previewed('Mismatch')

    const message = page.getByLabel('Message', { exact: true })
    await message.fill('{timestamp:')
    await page.getByRole('alert').getByText('A { is never closed').waitFor()
    expect(await message.getAttribute('aria-invalid')).toBe('true')
    await message.fill('{timestamp}:')
    await page.getByRole('button', { name: '{body}' }).click()
    await previewed('Valid')
    expect(await accessibilityFaults(page)).toEqual([])

    await page.getByRole('radio', { name: 'JSON' }).click()
    const json = page.getByLabel('Scheme as JSON')
    const text = await json.inputValue()
    await json.fill(text.replace('"hex"', '"hexx"'))
    await page.getByRole('alert').getByText('signature.encoding').waitFor()
    await json.fill(text.replace('{json:type}', 'ledger.{json:type}'))
    await page.getByText('ledger.entry.posted').waitFor()

    const saved = page.waitForResponse((response) => response.request().method() === 'PATCH')
    await page.locator('form', { has: json }).getByRole('button', { name: 'Save' }).click()
    expect((await saved).status()).toBe(200)
    await product.api('POST', `/endpoints/${endpoint.id}/secrets`, { secret: SECRET })
    expect(await product.deliver(endpoint, ledger)).toMatchObject({
      verdict: 'valid',
      eventType: 'ledger.entry.posted',
    })
  })

  test('a detected provider is chosen among the candidates, and the stored deliveries turn valid', async () => {
    const endpoint = await product.createEndpoint()
    const sent = { headers: { 'X-Hub-Signature-256': `sha256=${hmac(BODY)}` }, body: BODY }
    const [earlier, shown] = [await product.deliver(endpoint, sent), await product.deliver(endpoint, sent)]
    const page = await open(`/?delivery=${shown.id}`)
    await page.getByText('It could also be Meta / WhatsApp.').waitFor()
    await page.getByRole('button', { name: 'Use GitHub…' }).click()

    const dialog = page.getByRole('dialog')
    await dialog.getByLabel('Provider').selectOption('meta')
    await dialog.getByLabel('App secret').fill('wrong')
    await dialog.getByText('This delivery would be: Mismatch').waitFor()
    await dialog.getByLabel('App secret').fill(SECRET)
    await dialog.getByText('This delivery would be: Valid').waitFor()
    expect(await accessibilityFaults(page)).toEqual([])
    await dialog.getByRole('button', { name: 'Use Meta / WhatsApp' }).click()

    await page.getByText('Valid: 2 of 2 stored deliveries').first().waitFor()
    await page.getByText('This looks like GitHub').waitFor({ state: 'detached' })
    expect(await product.api('GET', `/deliveries/${earlier.id}`)).toMatchObject({
      provider: 'meta',
      verdict: 'valid',
    })
  })
})
