import { createHmac } from 'node:crypto'
import { expect, test } from 'vitest'
import { accessibilityFaults, inBrowser } from '@/tests/support/browser'

const SECRET = 'a-secret-of-the-test'
const hmac = (message) => createHmac('sha256', SECRET).update(message).digest('hex')
const github = (signed) => `X-GitHub-Event: push\nX-Hub-Signature-256: sha256=${hmac(signed)}\n\n`
const button = (page, name) => page.getByRole('button', { name, exact: true })
const verdict = (page, name) => page.getByRole('status').getByText(name, { exact: true }).waitFor()

async function paste(page, text) {
  // The catalogue is fetched by the page's script, so the form is live once it is there.
  await page.getByRole('option', { name: 'Stripe' }).waitFor({ state: 'attached' })
  if (text) await page.getByLabel('Request', { exact: true }).fill(text)
  await page.getByLabel('Secret', { exact: true }).fill(SECRET)
}

async function openExample(open, name) {
  const page = await open('/playground')
  await paste(page)
  await button(page, name).click()
  return page
}

inBrowser('the playground', (product, open) => {
  test('verifies a pasted request whose line ends were changed, and keeps nothing', async () => {
    const page = await open('/playground')
    await paste(page, `${github('{\r\n"a":1}')}{\r\n"a":1}\n`)
    await page.getByRole('option', { name: 'GitHub (detected)' }).waitFor({ state: 'attached' })
    expect(await accessibilityFaults(page)).toEqual([])
    await button(page, 'Verify').click()
    await verdict(page, 'Valid')
    await page.getByText('signed with CRLF line ends and without a newline at its end').waitFor()
    const kept = await page.evaluate(() =>
      JSON.stringify([location.href, localStorage, sessionStorage, history.state]),
    )
    expect(kept + product.output).not.toContain(SECRET)
    expect((await product.api('GET', '/deliveries')).data).toEqual([])
  })

  test('judges an old request by its age only once the time of arrival is given', async () => {
    const page = await openExample(open, 'A valid request')
    await verdict(page, 'Valid')
    await page.getByText('as if it arrived when it was signed').waitFor()
    await page.getByText('time of arrival and your app').click()
    await page.getByLabel('Time of arrival').fill('2026-03-05T12:00')
    await page.getByText('From before your last edit').waitFor()
    await button(page, 'Verify').click()
    await verdict(page, 'Stale')
  })

  test('proves why a request fails, and gives code to copy', async () => {
    const page = await openExample(open, 'A failing request')
    await verdict(page, 'Mismatch')
    expect(await page.getByRole('list', { name: 'Findings' }).innerText()).toMatch(
      /Proven[^]*JSON|JSON[^]*Proven/,
    )
    await page.getByText('Code that verifies this in my app').click()
    await page.getByRole('radio', { name: 'Python' }).click()
    await button(page, 'Copy webhook.py').click()
    expect(await page.evaluate(() => navigator.clipboard.readText())).toContain('"stripe-signature"')
    expect(await accessibilityFaults(page)).toEqual([])
  })

  test('reads a file byte for byte, and explains an app’s signature', async () => {
    const page = await open('/playground')
    await paste(page)
    const body = Buffer.from([0, 0xff, 13, 10, 0x80])
    await page.locator('input[type=file]').setInputFiles({
      name: 'a.http',
      mimeType: 'text/plain',
      buffer: Buffer.concat([Buffer.from(github(body)), body]),
    })
    await page.getByText('2 headers, 5 bytes of body').waitFor()
    await page.getByText('time of arrival and your app').click()
    await page.getByLabel('Signature that your code computed').fill(hmac('[object Object]'))
    await button(page, 'Verify').click()
    await verdict(page, 'Valid')
    expect(await page.getByRole('list', { name: 'Findings about your code' }).innerText()).toContain(
      '[object Object]',
    )
  })

  test('names what it cannot read, and says when no scheme fits', async () => {
    const page = await open('/playground')
    await paste(page, 'curl https://a.example -d @body.json')
    await page.getByRole('alert').getByText('no file is opened here').waitFor()
    await paste(page, `X-Proof: ${hmac('other')}\n\n{}`)
    await button(page, 'Infer the scheme').click()
    await page.getByRole('progressbar', { name: 'Search for the scheme' }).waitFor()
    await page.getByText('No scheme gives this signature').waitFor()
  })

  test('infers a scheme, verifies with it, and creates an endpoint', async () => {
    const page = await openExample(open, 'An unknown sender')
    await button(page, 'Verify with it').waitFor()
    expect(await accessibilityFaults(page)).toEqual([])
    await button(page, 'Verify with it').click()
    await verdict(page, 'Valid')
    await page.getByLabel('Provider', { exact: true }).selectOption('none')
    await button(page, 'Infer the scheme').click()
    await button(page, 'Create an endpoint with it').click()
    await page.waitForURL(/\/endpoints\/\w+/)
    const [endpoint] = (await product.api('GET', '/endpoints')).data
    expect(endpoint.options.scheme.message).toBe('{header:Acme-Delivery-Id}|{timestamp}|{body}')
  })

  test('infers a scheme of fields, and a second request chooses between those that fit', async () => {
    const form = (sent, signed) =>
      `Content-Type: application/x-www-form-urlencoded\n\n${sent}&checksum=${hmac(signed)}`
    const page = await open('/playground')
    await paste(page, form('order=7&amount=5', 'amount=5&order=7'))
    await button(page, 'Infer the scheme').click()
    await page.getByText('would give this signature too').click()
    await page.getByText('Empty values are left out.').waitFor()
    expect(await accessibilityFaults(page)).toEqual([])
    await page.getByLabel('Second request').fill(form('order=8&amount=6&coupon=', 'amount=6&order=8'))
    await button(page, 'Choose with it').click()
    await page.getByText('It also verifies the second request.').waitFor()
    await page.getByText('All non-empty form fields').waitFor()
  })

  test('infers the scheme of a stored delivery, which then is valid', async () => {
    const endpoint = await product.createEndpoint()
    const { id } = await product.deliver(endpoint, {
      headers: { 'X-Nonce': 'n1', 'X-Proof': hmac('n1:{}') },
      body: '{}',
    })
    const page = await open(`/?delivery=${id}`)
    await button(page, 'Infer the scheme…').click()
    await page.getByRole('dialog').getByLabel('Secret', { exact: true }).fill(SECRET)
    await button(page, 'Search').last().click()
    await page.getByText('{header:X-Nonce}:{body}', { exact: true }).waitFor()
    expect(await accessibilityFaults(page)).toEqual([])
    await button(page, 'Use it for this endpoint').click()
    await page.getByText('Valid: 1 of 1').waitFor()
    expect((await product.api('GET', `/deliveries/${id}`)).verdict).toBe('valid')
  })
})
