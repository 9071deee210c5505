import { buffer } from 'node:stream/consumers'
import { gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { accessibilityFaults, inBrowser } from '@/tests/support/browser'
import { bodyView, clipboardOf, paneTab } from '@/tests/support/pane'
import { senderFor } from '@/tests/support/senders'

inBrowser('the body viewers', (product, open) => {
  async function show(body, type = 'application/json', headers = {}) {
    const { id } = await product.deliver(await product.createEndpoint(), {
      body,
      headers: { 'Content-Type': type, ...headers },
    })
    return open(`/?delivery=${id}`)
  }

  async function downloaded(page, name) {
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name, exact: true }).click(),
    ])
    return buffer(await file.createReadStream())
  }

  test('JSON stays as sent, folds, and gives values and paths by keyboard', async () => {
    const page = await show(
      String.raw`{"n":4000.0,"n":12345678901234567891,"list":["\u00e9"],"detail":"{\"fee\":1.50}"}`,
    )
    const tree = page.getByRole('tree')
    const text = async () => (await tree.innerText()).replace(/\s+/g, ' ')
    expect(await text()).toContain(String.raw`"n": 4000.0, "n": 12345678901234567891, "list": [ "\u00e9" ],`)

    await tree.getByRole('treeitem', { name: '"list"' }).click()
    await page.keyboard.press('ArrowLeft')
    expect(await text()).toContain('"list": [1 item],')
    for (const key of ['ArrowDown', 'ArrowRight', 'ArrowDown', 'ArrowDown', 'p'])
      await page.keyboard.press(key)
    await expect.poll(() => clipboardOf(page)).toBe('detail.fee')
    await page.keyboard.press('c')
    await expect.poll(() => clipboardOf(page)).toBe('1.50')
  })

  test('broken JSON opens raw with the reason, and draws invisible characters on demand', async () => {
    const page = await show('{"a":\u200b1}\r\n')
    await page.getByText('Not valid JSON: expected a value at line 1, column 6').waitFor()
    await page.getByRole('button', { name: 'Show invisible characters' }).click()
    for (const name of ['zero-width space', 'carriage return', 'line feed'])
      await page.getByTitle(name).waitFor()
    expect(await accessibilityFaults(page)).toEqual([])
    expect(await (await bodyView(page, 'Hex')).innerText()).toContain('7b 22 61 22 3a e2 80 8b  31 7d 0d 0a')
  })

  test.each([
    [
      'Form',
      'application/x-www-form-urlencoded; charset=latin1',
      'to=Zo%EB+K&payload=%7B%22a%22%3A1%7D',
      /to\s+Zoë K\s+payload\s+{\s+"a": 1/,
    ],
    ['XML', 'text/xml', '<a><b k="1">&amp;</b></a>', /<a>\n<b k="1">&amp;<\/b>\n<\/a>/],
    ['Raw', 'text/plain; charset=Shift_JIS', Buffer.from([0x93, 0xfa, 0x96, 0x7b]), /日本/],
  ])('opens as %s for %s', async (name, type, body, shown) => {
    const page = await show(body, type)
    await page.getByRole('radio', { name, checked: true }).waitFor()
    await expect.poll(() => page.getByRole('tabpanel').innerText()).toMatch(shown)
    expect(await accessibilityFaults(page)).toEqual([])
  })

  test('a file in a multipart body downloads byte for byte', async () => {
    const file = Buffer.from([0, 255, 13, 10, 45, 45])
    const head = '--b\r\nContent-Disposition: form-data; name="f"; filename="a.bin"\r\n\r\n'
    const page = await show(
      Buffer.concat([Buffer.from(head), file, Buffer.from('\r\n--b--')]),
      'multipart/form-data; boundary=b',
    )
    expect(await downloaded(page, 'Download')).toEqual(file)
  })

  test('a compressed body opens decompressed, and downloads as it was sent', async () => {
    const packed = gzipSync('{"inside":true}')
    const page = await show(packed, 'application/json', { 'Content-Encoding': 'gzip' })
    await page.getByRole('treeitem', { name: '"inside": true' }).waitFor()
    await page.getByRole('radio', { name: 'As sent' }).click()
    await page.getByText('1f 8b 08').waitFor()
    expect(await downloaded(page, 'Download body')).toEqual(packed)
  })

  test('UPay’s body opens decrypted as soon as the endpoint has the key', async () => {
    const { settings, event } = senderFor('upay')
    const endpoint = await product.createEndpoint({ ...settings, options: {} })
    const page = await open(`/?delivery=${(await product.deliver(endpoint, await event())).id}`)
    await page.getByText('It is shown as it was sent').waitFor()
    await product.api('PATCH', `/endpoints/${endpoint.id}`, { options: settings.options })
    await page.keyboard.press('v')
    await page.getByRole('treeitem', { name: '"event": "CC_CONSUME"' }).waitFor()
  })

  test('of 25 MB on one line, each view draws only what is in sight, and reaches the end', async () => {
    const row = '{"id":1234567,"amount":4000.0,"note":"some words"},'
    const page = await show(`[${row.repeat(25_000_000 / row.length)}"the very end"]`)
    const countElements = () => page.getByRole('tabpanel').locator('*').count()
    await page.getByRole('tree').waitFor()
    await page.getByRole('button', { name: 'Find', exact: true }).click()
    await page.getByRole('textbox', { name: 'Find in body' }).fill('VERY END')
    await page.locator('mark', { hasText: 'very end' }).waitFor()
    expect(await countElements()).toBeLessThan(1500)

    await (await bodyView(page, 'Raw')).locator('mark').first().waitFor()
    expect(await countElements()).toBeLessThan(1500)

    const hex = await bodyView(page, 'Hex')
    await hex.evaluate((box) => (box.scrollTop = box.scrollHeight))
    await hex.getByText(/5d\s*$/).waitFor()
    expect(await countElements()).toBeLessThan(1500)
  })

  test('the mask hides personal data and credentials in every view, also after a reload', async () => {
    const sender = senderFor('payporter')
    const endpoint = await product.createEndpoint(sender.settings)
    async function deliver(n) {
      const secrets = {
        pan: `424242424242${n}`,
        note: `+4420794${n}`,
        secret: JSON.stringify({ inner: `hidden${n}` }),
      }
      const event = await sender.event({
        body: JSON.stringify({ paymentId: 'p', orderId: 'hidden@example.com', ...secrets }),
      })
      const headers = { ...event.headers, Authorization: `hidden${n}` }
      return (await product.deliver(endpoint, { ...event, headers }, `?token=hidden${n}`)).id
    }
    const [a, b] = [await deliver(4242), await deliver(4259)]
    const page = await open(`/?delivery=${a}`)
    const leaks = async () =>
      (await page.locator('main').innerText()).match(/hidden|4242424|4420794|34 32 34 32/g)
    await page.getByRole('tree').waitFor()
    expect(await leaks()).not.toBeNull()

    await page.keyboard.press('m')
    await page.reload()
    await page.getByText('JSON in a string').waitFor()
    expect(await leaks()).toBeNull()
    for (const step of [
      () => bodyView(page, 'Raw'),
      () => bodyView(page, 'Hex'),
      () => paneTab(page, 'Request', 'Authorization'),
      () => paneTab(page, 'Signature', 'fixed text'),
      () => page.goto(`/compare?a=${a}&b=${b}`).then(() => page.getByRole('row', { name: 'pan' }).waitFor()),
      () => page.getByRole('radio', { name: 'Bytes' }).click(),
    ]) {
      await step()
      expect(await leaks(), String(step)).toBeNull()
    }
  })
})
