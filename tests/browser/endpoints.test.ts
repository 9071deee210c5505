import { createPublicKey } from 'node:crypto'
import type { Page } from 'playwright-core'
import { expect, onTestFinished, test } from 'vitest'
import { inBrowser } from '@/tests/support/browser'
import { listedEndpoint } from '@/tests/support/list-page'
import { senderFor } from '@/tests/support/senders'

inBrowser('endpoints in the dashboard', (product, open) => {
  async function create(page: Page) {
    await page.getByRole('button', { name: 'Create endpoint' }).click()
    return shownEndpoint(page)
  }
  async function shownEndpoint(page: Page) {
    await page.waitForURL(/\/endpoints\/ep_/)
    return product.api('GET', new URL(page.url()).pathname)
  }
  async function save(page: Page, title: string) {
    const button = page.getByRole('form', { name: title }).getByRole('button', { name: 'Save' })
    await button.click()
    await button.waitFor({ state: 'detached' })
  }

  test('a provider is found by its header, and its samples work before there is a secret', async () => {
    const page = await open('/endpoints/new')
    await page.getByRole('link', { name: /^UQPAY/ }).waitFor()
    await page.getByRole('searchbox', { name: 'Find a provider' }).fill('X-WK-Signature')
    await page.keyboard.press('Enter')
    expect((await create(page)).provider).toBe('uqpay')

    await page.getByRole('form', { name: 'Webhook secret' }).waitFor()
    const samples = page.getByRole('list', { name: 'Samples sent' })
    await page.getByRole('button', { name: 'Send a signed sample' }).click()
    await samples.getByText('Valid', { exact: true }).waitFor()
    await page.getByRole('button', { name: 'Send a broken sample' }).click()
    await samples.getByText('Mismatch').waitFor()
  })

  test('the checklist leads from a bare tunnel address to a live delivery, which no sample stands in for', async () => {
    onTestFinished(() => product.api('PATCH', '/settings', { publicUrl: null }))
    const { secret, event } = senderFor('uqpay')
    const endpoint = await product.createEndpoint({ provider: 'uqpay' })
    await product.api('POST', `/endpoints/${endpoint.id}/samples`, {})
    const page = await open(`/endpoints/${endpoint.id}?tab=setup`)
    const steps = page.getByRole('list', { name: 'Set-up steps' })
    const done = steps.getByRole('heading', { name: /done$/ })
    const address = page.getByLabel('The address that it prints')

    await address.fill('tunnel')
    await address.press('Enter')
    await steps.getByRole('alert').waitFor()
    expect(await steps.getByRole('alert').count()).toBe(1)
    await address.fill('shop.trycloudflare.com')
    await address.press('Enter')
    await steps.getByText(`https://shop.trycloudflare.com/in/${endpoint.slug}`).waitFor()
    await steps.getByRole('textbox', { name: 'Webhook secret' }).fill(secret)
    await page.keyboard.press('Enter')
    await steps.getByText('Saved.').waitFor()
    expect(await done.count()).toBe(2)

    await product.deliver(endpoint, await event())
    await steps.getByRole('link', { name: 'Inspect it' }).waitFor()
    expect(await done.count()).toBe(4)
  })

  test('a pasted secret is kept exactly, with a warning about its line end', async () => {
    const secret = 'pasted-with-a-line-end\r\n'
    const page = await open('/endpoints/new?provider=payporter')
    await page.getByRole('textbox', { name: /secret/i }).evaluate((field, text) => {
      const clipboardData = new DataTransfer()
      clipboardData.setData('text/plain', text)
      field.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }))
    }, secret)
    await page.getByText('It starts or ends with a space or line break').waitFor()
    const endpoint = await create(page)
    const delivery = await product.deliver(endpoint, await senderFor('payporter').event({ secret }))
    expect(delivery.verdict).toBe('valid')
  })

  test('UPay gets a key pair whose private half is shown once, and generating its secret is warned of', async () => {
    const page = await open('/endpoints/new?provider=upay')
    const source = (label: string, choice: string) =>
      page.getByLabel(`Source of the ${label}`).getByRole('radio', { name: choice })
    await source('SecretKey', 'Generate').click()
    await page.getByText('UPay issues this secret itself').waitFor()
    await source('SecretKey', 'Paste').click()
    await source('RSA private key', 'Generate').click()
    await page.getByRole('button', { name: 'Create endpoint' }).click()

    const dialog = page.getByRole('dialog', { name: 'Save this now' })
    const publicHalf = await dialog.getByText('BEGIN PUBLIC KEY').textContent()
    const privateHalf = await dialog.getByText('BEGIN PRIVATE KEY').textContent()
    expect(createPublicKey(privateHalf).export({ type: 'spki', format: 'pem' })).toBe(publicHalf)
    await dialog.getByRole('button', { name: 'I have saved it' }).click()

    expect((await shownEndpoint(page)).secrets).toMatchObject([{ kind: 'privateKey', publicKey: publicHalf }])
    await page.getByText('BEGIN PUBLIC KEY').waitFor()
    expect(await page.content()).not.toContain('PRIVATE KEY')
  })

  test('a key that cannot be read is refused at its field, and nothing typed is lost', async () => {
    const page = await open('/endpoints/new?provider=ubiqpay')
    await page.getByLabel('Name').fill('Payouts')
    await page.getByLabel('Public key').fill('not a key')
    await page.getByRole('button', { name: 'Create endpoint' }).click()
    await page.locator('[aria-invalid=true]').waitFor()
    expect(await page.getByLabel('Public key').getAttribute('aria-invalid')).toBe('true')
    expect(await page.getByLabel('Name').inputValue()).toBe('Payouts')
  })

  test('settings are saved card by card, and a mistake is named at its field', async () => {
    const endpoint = await product.createEndpoint(senderFor('uqpay').settings)
    const page = await open(`/endpoints/${endpoint.id}?tab=settings`)
    await page.getByLabel('Tolerance in seconds').fill('5 min')
    await page.keyboard.press('Enter')
    await page.getByText('Enter a plain number').first().waitFor()
    await page.getByLabel('Tolerance in seconds').fill('60')
    await page.getByLabel('When verification fails').selectOption('accept')
    await page.getByLabel('Addresses and CIDR ranges').fill('192.0.2.0/24')
    await page.getByRole('button', { name: 'Sandbox' }).click()
    for (const name of ['Secrets', 'Settings']) await page.getByRole('tab', { name }).click()
    await save(page, 'General')
    await save(page, 'Address allowlist')
    await page.getByLabel('Open an incident after').selectOption('6 h without a valid delivery')
    await save(page, 'Silence')

    await page.getByLabel('Deliveries to keep').fill('500')
    await page.keyboard.press('Enter')
    await page.getByRole('dialog').getByRole('button', { name: 'Save and delete' }).click()
    await page.getByRole('dialog').waitFor({ state: 'detached' })
    await page.getByLabel('Public URL').fill('hooks.example.com')
    await save(page, 'Own URL')
    await page.getByRole('tab', { name: 'Set-up' }).click()

    await page.getByText(`https://hooks.example.com/in/${endpoint.slug}`).waitFor()
    expect(await shownEndpoint(page)).toMatchObject({
      toleranceSeconds: 60,
      expectEverySeconds: 21_600,
      onFailure: 'accept',
      allowedIps: ['192.0.2.0/24', '52.76.137.90', '52.221.8.28'],
      retention: { maxCount: 500 },
    })
  })

  test('a custom reply shows above the list while it is on', async () => {
    const { endpoint, deliver } = await listedEndpoint(product)
    const page = await open(`/endpoints/${endpoint.id}?tab=settings`)
    await page.getByRole('switch', { name: 'Answer with a custom reply' }).click()
    await page.getByRole('textbox', { name: 'Status' }).fill('503')
    await page.getByLabel('Headers').fill('Retry-After: 30\n')
    await save(page, 'Custom reply')
    expect((await deliver({})).answer).toMatchObject({ status: 503, headers: { 'retry-after': '30' } })

    await page.goto('/')
    await page.getByRole('button', { name: 'Turn off' }).click()
    await page.getByText('Custom reply is on').waitFor({ state: 'detached' })
    expect((await deliver({})).answer.status).toBe(200)
  })

  test('a viewer is offered nothing that changes or sends, and an operator no secret or setting', async () => {
    const { endpoint, deliver } = await listedEndpoint(product)
    await deliver({})
    async function offeredTo(role: string) {
      const { token } = await product.api('POST', '/tokens', { name: role, role })
      const page = await open(`/endpoints/${endpoint.id}`, { token })
      const offered = new Set()
      for (const name of ['Status', 'Set-up', 'Secrets', 'Settings']) {
        await page.getByRole('tab', { name }).click()
        const panel = page.getByRole('tabpanel', { name })
        await panel.waitFor()
        expect(await panel.locator(':is(input, select, textarea):enabled').count()).toBe(0)
        for (const text of await panel.getByRole('button', { disabled: false }).allTextContents())
          if (text) offered.add(text)
      }
      return [...offered]
    }
    expect(await offeredTo('viewer')).toEqual([])
    expect(await offeredTo('operator')).toEqual([
      'Send a signed sample',
      'Send a broken sample',
      'Verify failed deliveries again',
    ])
  })

  test('deleting an endpoint asks for its name', async () => {
    const endpoint = await product.createEndpoint({ name: 'Doomed' })
    const page = await open(`/endpoints/${endpoint.id}?tab=settings`)
    await page.getByRole('button', { name: 'Delete endpoint' }).click()
    const confirm = page.getByRole('dialog').getByRole('button', { name: 'Delete endpoint' })
    expect(await confirm.isDisabled()).toBe(true)
    await page.getByLabel('Type its name to confirm').fill('Doomed')
    await confirm.click()
    await page.waitForURL('**/endpoints')
    await page.goto(`/endpoints/${endpoint.id}`)
    await page.getByText('No such endpoint').waitFor()
  })
})
