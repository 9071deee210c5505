import { expect, test } from 'vitest'
import { inBrowser } from '@/tests/support/browser'
import { bodyView, paneTab } from '@/tests/support/pane'
import { senderFor } from '@/tests/support/senders'

const markup = (place) => `<img/id=injected/src=x/onerror=window.ran=1><b/id=injected>${place}</b>`

inBrowser('markup from a sender', (product, open) => {
  const sender = senderFor('payporter')

  async function deliver(body, type, suffix = '') {
    const event = await sender.event({ body })
    const headers = {
      ...event.headers,
      'Content-Type': type,
      'x-event-type': markup('type'),
      'X-Note': markup(`header${suffix}`),
    }
    const endpoint = await product.createEndpoint(sender.settings)
    return (await product.deliver(endpoint, { body, headers }, `/${markup('path')}?q=${markup('query')}`)).id
  }

  async function expectText(page, ...places) {
    for (const place of places) {
      await expect.poll(() => page.locator('main').innerText(), { timeout: 30_000 }).toContain(markup(place))
    }
    expect(await page.locator('[id^=injected], main img').count()).toBe(0)
    expect(await page.evaluate('window.ran')).toBeUndefined()
  }

  test('stays text in every tab, in the list and in a comparison', async () => {
    const json = (value) =>
      JSON.stringify({
        paymentId: markup('id'),
        status: markup('status'),
        orderId: markup('reference'),
        [markup('key')]: markup(value),
      })
    const [a, b] = [
      await deliver(json('body'), 'application/json'),
      await deliver(json('other'), 'application/json', '2'),
    ]
    const page = await open('/')
    await expectText(page, 'type')
    await page.goto(`/?delivery=${a}`)
    await expectText(page, 'type', 'id', 'status', 'reference', 'key', 'body')
    await bodyView(page, 'Raw')
    await expectText(page, 'body')
    await bodyView(page, 'Hex')
    await expectText(page)
    await paneTab(page, 'Request', 'X-Note')
    await expectText(page, 'header', 'path', 'query')
    await paneTab(page, 'Signature', 'fixed text')
    await expectText(page, 'body')
    await paneTab(page, 'History', 'Events about')
    await expectText(page, 'id')

    await page.goto(`/compare?a=${a}&b=${b}`)
    await expectText(page, 'type', 'key', 'body', 'other', 'header', 'header2', 'path')
    await page.getByRole('radio', { name: 'Bytes' }).click()
    await expectText(page, 'body', 'other')
  })

  test.each([
    ['text/html', markup('body')],
    ['image/svg+xml', `<svg onload="window.ran=1"><![CDATA[${markup('body')}]]></svg>`],
    ['application/x-www-form-urlencoded', `a=${encodeURIComponent(markup('body'))}`],
    [
      'multipart/form-data; boundary=b',
      `--b\r\nContent-Disposition: form-data; filename="${markup('body')}"\r\n\r\nx\r\n--b--`,
    ],
  ])('stays text in a body of %s', async (type, body) => {
    await expectText(await open(`/?delivery=${await deliver(body, type)}`), 'body')
  })
})
