import type { Route } from 'playwright-core'
import { expect, test } from 'vitest'
import { accessibilityFaults, inBrowser } from '@/tests/support/browser'
import { clipboardOf, paneTab } from '@/tests/support/pane'
import { senderFor } from '@/tests/support/senders'

inBrowser('the delivery pane', (product, open) => {
  const sender = senderFor('payporter')
  const createEndpoint = (settings = {}) => product.createEndpoint({ ...sender.settings, ...settings })

  test.each(['light', 'dark'] as const)(
    'shows what arrived and what was checked, accessibly in %s',
    async (colorScheme) => {
      const event = await sender.event()
      const headers = [
        ['Zed', 'first'],
        ...Object.entries(event.headers),
        ['zed', Buffer.from('Zoë').toString('latin1')],
      ]
      const endpoint = await createEndpoint()
      const { id, receivedAt } = await product.deliver(endpoint, {
        ...event,
        headers,
      })
      const page = await open(`/?delivery=${id}`, { colorScheme, timezoneId: 'Asia/Tokyo' })
      expect(await page.getByRole('group', { name: 'Payment' }).innerText()).toMatch(
        /349\.90 TRY\s+SUCCESS\s+Reference\s+ord-88/,
      )
      await page.getByRole('treeitem', { name: '"amount": 349.90' }).click()
      expect(await accessibilityFaults(page)).toEqual([])

      const request = await paneTab(page, 'Request', 'in wire order')
      expect(await request.innerText()).toMatch(
        /Zed\s+first[^]+x-request-signature[^]+zed\s+Zoë[^]+Reply\s+200/,
      )
      expect(await accessibilityFaults(page)).toEqual([])

      const signature = await paneTab(page, 'Signature', '13 bytes')
      await signature.getByText(`Fingerprint ${endpoint.secrets[0].fingerprint}`).waitFor()
      for (const text of [receivedAt, 'GMT+9']) expect(await signature.innerText()).toContain(text)
      await page.getByRole('button', { name: 'Copy signed message' }).click()
      await expect.poll(() => clipboardOf(page)).toBe(`${event.headers['x-request-time']}:${event.body}`)
      expect(await accessibilityFaults(page)).toEqual([])

      await paneTab(page, 'History', 'It came once')
      expect(await accessibilityFaults(page)).toEqual([])
    },
  )

  test('copies and verifies again by keyboard, and keeps the first verdict in view', async () => {
    const endpoint = await createEndpoint({ secret: 'a-mistake' })
    const event = await sender.event()
    const { id, eventId } = await product.deliver(endpoint, event)
    const page = await open(`/?delivery=${id}`)
    await page.getByRole('tree').waitFor()
    await page.keyboard.press('c')
    await expect.poll(() => clipboardOf(page)).toBe(event.body)
    await page.keyboard.press('i')
    await expect.poll(() => clipboardOf(page)).toBe(eventId)

    await product.api('POST', `/endpoints/${endpoint.id}/secrets`, { secret: sender.secret })
    await page.keyboard.press('v')
    expect(await page.getByText('On arrival it was').innerText()).toContain('Mismatch, and the reply was 401')
  })

  test('while the next delivery loads, no shortcut acts on the one still shown', async () => {
    const endpoint = await createEndpoint()
    const next = await product.deliver(endpoint, await sender.event())
    const shown = await product.deliver(endpoint, await sender.event())
    const page = await open(`/?endpointId=${endpoint.id}&delivery=${shown.id}`)
    await page.getByRole('tree').waitFor()
    await page.keyboard.press('c')
    await expect.poll(() => clipboardOf(page)).toContain('paymentId')

    const held = new Promise<Route>((hold) => page.route(`**/deliveries/${next.id}`, hold, { times: 1 }))
    await page.keyboard.press('j')
    await page.locator('[aria-busy=true]', { hasText: shown.eventId }).waitFor()
    await page.keyboard.press('i')
    await (await held).continue()
    await page.getByRole('tabpanel').getByText(next.eventId).waitFor()
    expect(await clipboardOf(page)).toContain('paymentId')
  })

  test('never shows a header that is the secret itself, and says that the body is not signed', async () => {
    const endpoint = await product.createEndpoint({ provider: 'gitlab', secret: 'the-whole-secret' })
    const { id } = await product.deliver(endpoint, {
      body: '{}',
      headers: { 'X-Gitlab-Token': 'the-whole-secret' },
    })
    const page = await open(`/?delivery=${id}`)
    await page.getByText('Nothing is signed').waitFor()
    for (const [tab, text] of [
      ['Request', 'Secret, not shown'],
      ['Signature', 'The token equals the secret'],
    ]) {
      await paneTab(page, tab, text)
      expect(await page.content()).not.toContain('the-whole-secret')
    }
  })

  test('deletes only after asking, and a link to the deleted delivery says so', async () => {
    const { id } = await product.deliver(await createEndpoint(), await sender.event())
    const page = await open(`/?delivery=${id}`)
    await page.getByRole('button', { name: 'More actions' }).click()
    await page.getByRole('menuitem', { name: 'Delete delivery' }).click()
    expect((await product.call('GET', `/deliveries/${id}`)).status).toBe(200)
    await page.getByRole('button', { name: 'Delete delivery' }).click()
    await page.waitForURL((url) => !url.searchParams.has('delivery'))
    await page.goto(`/?delivery=${id}`)
    await page.getByText('This delivery is not here').waitFor()
  })

  test('history says why an event came again, and leads to each attempt and to a comparison', async () => {
    const endpoint = await createEndpoint()
    const event = await sender.event()
    const first = await product.deliver(endpoint, await sender.event({ body: event.body, secret: 'wrong' }))
    const page = await open(`/?delivery=${first.id}`)
    const history = await paneTab(page, 'History', 'Retry 1 of 8')

    const second = await product.deliver(endpoint, event)
    await history.getByText('It came twice. The first got the reply 401').waitFor()
    expect(await history.getByText('Retry 1 of 8').count()).toBe(0)
    await history.getByRole('button', { name: 'Replied 200' }).click()
    await history
      .getByRole('button', { name: 'Replied 200' })
      .and(page.locator('[aria-current=true]'))
      .waitFor()
    expect(page.url()).toContain(second.id)

    await history.getByRole('link', { name: 'Compare with the one shown' }).click()
    expect(await page.getByRole('row', { name: 'x-request-signature' }).innerText()).toContain(
      event.headers['x-request-signature'],
    )
  })

  test('history marks an event that arrived out of order', async () => {
    const endpoint = await createEndpoint()
    const send = async (status, paymentDate) =>
      product.deliver(
        endpoint,
        await sender.event({ body: JSON.stringify({ paymentId: 'p', status, paymentDate }) }),
      )
    const { id } = await send('CANCELLED', '2026-03-01T10:02:00Z')
    await send('SUCCESS', '2026-03-01T10:01:00Z')
    const history = await paneTab(await open(`/?delivery=${id}`), 'History', 'Out of order')
    const events = await history
      .getByRole('list', { name: 'Events about' })
      .getByRole('button')
      .allInnerTexts()
    expect(events.map((text) => text.match(/SUCCESS|CANCELLED|Out of order/g))).toEqual([
      ['SUCCESS', 'Out of order'],
      ['CANCELLED'],
    ])
  })
})
