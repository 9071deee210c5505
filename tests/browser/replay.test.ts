import { createHmac } from 'node:crypto'
import { expect, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { accessibilityFaults, inBrowser } from '@/tests/support/browser'
import { forwardingEndpoint } from '@/tests/support/forwarding'
import { newSecret } from '@/tests/support/senders'
import { eventually } from '@/tests/support/wait'
import { unusedPort } from '@/tests/support/wire'

const button = (within, name) => within.getByRole('button', { name, exact: true })

inBrowser('replaying', (product, open) => {
  async function openReplay(options = {}) {
    const source = await forwardingEndpoint(product, null)
    const delivery = await source.deliver(options)
    const page = await open(`/?delivery=${delivery.id}`)
    await button(page, 'Replay').click()
    return { ...source, page, dialog: page.getByRole('dialog', { name: 'Replay delivery' }) }
  }

  test('an untouched body goes out byte for byte, and an edited one keeps its line ends', async () => {
    const app = await startApp()
    const body = '\ufeff{\r\n  "id": "é",\n  "amount": 4000.0\r\n}\r'
    const { page, dialog, secret } = await openReplay({ body })
    const send = async () => {
      await button(dialog, 'Send').click()
      await dialog.getByText('Acknowledged', { exact: true }).waitFor()
    }
    await dialog.getByLabel('Target URL').fill(app.url)
    await dialog.getByLabel('Edit headers and body').check()
    const [headers, text] = ['Headers', 'Body'].map((name) => dialog.getByRole('textbox', { name }))
    await headers.fill(`${await headers.inputValue()}\nX-Extra: 1`)
    await page.keyboard.press('Escape')
    await button(page, 'Replay').click()
    expect(await headers.inputValue()).toContain('X-Extra: 1')
    await send()
    await text.fill((await text.inputValue()).replace('4000.0', '1.0'))
    await send()

    const edited = body.replace('4000.0', '1.0')
    expect(app.seen.map((seen) => seen.body)).toEqual([Buffer.from(body), Buffer.from(edited)])
    expect(app.seen[1].headers).toMatchObject({
      'x-extra': '1',
      'x-wipay-webhook-signature': `sha256=${createHmac('sha256', secret).update(edited).digest('hex')}`,
    })
    expect(await accessibilityFaults(page)).toEqual([])

    await dialog.getByLabel('Target URL').press('Enter')
    await dialog.waitFor({ state: 'detached' })
    await page.keyboard.press('Shift+R')
    await page.getByRole('tab', { name: 'Sent' }).click()
    const attempts = page.getByRole('list', { name: 'Attempts' }).locator('> li')
    await eventually(async () => (await attempts.count()) === 3)
    expect(await attempts.getByText('Edited').count()).toBe(2)
    await attempts.first().locator('summary').click()
    expect(await accessibilityFaults(page)).toEqual([])
  })

  test('a forgery asks before it is signed, and a refused connection is named', async () => {
    const { dialog } = await openReplay({ secret: newSecret() })
    await button(dialog, 'Send').click()
    await dialog.getByRole('alert').getByText('Enter a value').waitFor()
    await dialog.getByLabel('Target URL').fill(` 127.0.0.1:${await unusedPort()}/hook`)
    await dialog.getByRole('radio', { name: 'Re-sign' }).click()
    await button(dialog, 'Send').click()
    await button(dialog, 'Sign and send anyway').click()
    expect(await dialog.getByRole('status').textContent()).toContain('Connection refused')
  })

  test('a composed event goes out as it is shown', async () => {
    const app = await startApp()
    const { endpoint } = await forwardingEndpoint(product, null)
    const page = await open(`/endpoints/${endpoint.id}`)
    await button(page, 'Compose').click()
    await page.getByLabel('Target URL').fill(app.url)
    const shown = await page.getByRole('textbox', { name: 'Body' }).inputValue()
    await button(page.getByRole('dialog'), 'Send').click()
    await page.getByText('Acknowledged', { exact: true }).waitFor()
    expect([String(app.seen[0].body), app.seen[0].headers['x-wipay-webhook-id']]).toEqual([
      shown,
      JSON.parse(shown).id,
    ])
    expect(await accessibilityFaults(page)).toEqual([])
  })

  test('a list is counted, then replayed with its progress shown', async () => {
    const app = await startApp()
    const { endpoint, deliver } = await forwardingEndpoint(product, null)
    for (const options of [{}, {}, { secret: newSecret() }]) await deliver(options)
    const page = await open(`/?endpointId=${endpoint.id}`)
    await page.getByRole('button', { name: 'List actions' }).click()
    await page.getByRole('menuitem', { name: 'Replay this list' }).click()
    await page.getByText('2 deliveries will be sent.').waitFor()
    await page.getByLabel('Target URL').fill(app.url)
    await page.getByRole('radio', { name: 'Re-sign', checked: true }).waitFor()
    await page.getByLabel('Include deliveries that are not valid').check()
    expect(await button(page, 'Replay 3 deliveries').isDisabled()).toBe(true)
    await page.getByLabel('Re-sign those too').check()
    expect(await accessibilityFaults(page)).toEqual([])
    await button(page, 'Replay 3 deliveries').click()
    await page.getByText('3 of 3 acknowledged').waitFor()
    expect(app.seen).toHaveLength(3)
  })
})
