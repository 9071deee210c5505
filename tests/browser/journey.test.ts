import { createHmac } from 'node:crypto'
import { expect, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { inBrowser } from '@/tests/support/browser'
import { rowOf, untilLive } from '@/tests/support/list-page'
import { newSecret, senderFor } from '@/tests/support/senders'

inBrowser('a first day with Hookproof', (product, open) => {
  test('sign in, create an endpoint, see a delivery arrive, read a failure, rotate and replay', async () => {
    const wipay = senderFor('wipay')
    const page = await open(`/sign-in#token=${product.token}`, { token: null })
    const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true })
    const dialog = page.getByRole('dialog')
    const errors: string[] = []
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))

    await page.getByRole('heading', { name: 'Welcome to Hookproof' }).waitFor()
    expect(page.url()).toBe(`${product.url}/`)

    await page.getByRole('link', { name: /^WiPay/ }).click()
    await page.getByLabel('Name').fill('Checkout')
    await page.getByRole('textbox', { name: /secret/i }).fill(wipay.secret)
    await button('Create endpoint').click()
    const url = await page.locator('pre', { hasText: '/in/' }).textContent()
    const send = async (event) => (await fetch(url, { method: 'POST', ...(await wipay.event(event)) })).status

    await page.getByRole('main').getByRole('link', { name: 'Deliveries' }).click()
    await untilLive(page)
    expect(await send({ id: 'paid' })).toBe(200)
    await rowOf(page, 'paid').getByText('Valid').waitFor()

    // The sender's copy of the secret ends in a line break.
    expect(await send({ id: 'damaged', secret: `${wipay.secret}\n` })).toBe(401)
    await rowOf(page, 'damaged').getByRole('link').click()
    await page.getByRole('tabpanel').getByText('Proven').first().waitFor()
    expect(await page.getByRole('tabpanel').textContent()).toMatch(/line (break|end|feed)|newline/i)

    // The provider moves to a new secret before Hookproof has it.
    const next = newSecret()
    expect(await send({ id: 'early', secret: next })).toBe(401)
    await page.getByRole('link', { name: 'Endpoint status and settings' }).click()
    await page.getByRole('tab', { name: 'Secrets' }).click()
    await button(/^Rotate /).click()
    await dialog.getByRole('textbox', { name: /secret/i }).fill(next)
    await dialog.getByText('Matches 1 of 2 failed deliveries').waitFor()
    await button('Rotate and verify again').click()
    await page.getByText('1 delivery is now valid.').waitFor()
    expect([await send({ id: 'old' }), await send({ id: 'new', secret: next })]).toEqual([200, 200])
    await page
      .getByRole('listitem')
      .filter({ hasText: 'Safe to revoke' })
      .getByRole('button', { name: 'Revoke' })
      .click()
    await dialog.getByRole('button', { name: 'Revoke' }).click()
    await page.getByText('1 retired').waitFor()
    await button('Verify failed deliveries again').click()
    await button('Verify again').click()
    await page.getByText('Verified 1 delivery again: 0 now valid').waitFor()
    expect(await send({ id: 'revoked' })).toBe(401)

    const app = await startApp()
    await page.getByRole('main').getByRole('link', { name: 'Deliveries' }).click()
    await rowOf(page, 'early').getByText('Valid').waitFor()
    await rowOf(page, 'paid').click()
    await button('Replay').waitFor()
    await page.keyboard.press('r')
    await dialog.getByLabel('Target URL').fill(app.url)
    await dialog.getByRole('radio', { name: 'Re-sign' }).click()
    await button('Send').click()
    await dialog.getByText('Acknowledged', { exact: true }).waitFor()

    const [{ body, headers }] = app.seen
    expect(JSON.parse(body.toString()).id).toBe('paid')
    expect(headers['x-wipay-webhook-signature']).toBe(
      `sha256=${createHmac('sha256', next).update(body).digest('hex')}`,
    )
    expect(errors).toEqual([])
  })
})
