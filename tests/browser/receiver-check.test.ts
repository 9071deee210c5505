import { expect, test } from 'vitest'
import { accessibilityFaults, inBrowser } from '@/tests/support/browser'
import { startExpress } from '@/tests/support/express-handler'
import { senderFor } from '@/tests/support/senders'
import { unusedPort } from '@/tests/support/wire'

inBrowser('the receiver check', (product, open) => {
  test('says that it needs an endpoint', async () => {
    const page = await open('/receiver-check')
    await page.getByText('No endpoint has a provider yet').waitFor()
    expect(await accessibilityFaults(page)).toEqual([])
  })

  test('warns first, then shows the proven cause and a fix for each failed row', async () => {
    const { secret, settings } = senderFor('payporter')
    await product.createEndpoint({ name: 'A public key', provider: 'ubiqpay' })
    await product.createEndpoint({ ...settings, name: 'Checkout' })
    const { correctUrl, parsingUrl } = await startExpress(secret)
    const page = await open('/receiver-check')
    await page.getByText('These are real requests').waitFor()
    await page.getByRole('link', { name: 'Add a test key pair' }).waitFor()
    await page.getByLabel('Endpoint', { exact: true }).selectOption({ label: 'Checkout' })
    const check = async (url, expected) => {
      await page.getByLabel('Your handler’s URL').fill(url)
      await page.getByRole('button', { name: 'Send the probes' }).click()
      await page.getByText(expected).waitFor()
    }
    const row = (text) => page.getByRole('listitem').filter({ hasText: text }).innerText()

    await check('shop', 'Enter a whole URL')
    await check(`127.0.0.1:${await unusedPort()}`, 'The handler cannot be reached')
    await check(parsingUrl, 'Your handler fails')
    expect(await row('re-serialised the JSON')).toMatch(/^Proven/)
    expect(await row('Indented JSON')).toMatch(/Failed[^]*Fix: .*express\.raw\(\)/)
    expect(await accessibilityFaults(page)).toEqual([])
    await check(correctUrl, 'Your handler passes')
    expect(await row('Indented JSON')).toMatch(/^Passed/)
  })
})
