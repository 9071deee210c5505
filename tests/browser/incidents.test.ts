import { createHmac } from 'node:crypto'
import type { Page } from 'playwright-core'
import { expect, onTestFinished, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { accessibilityFaults, inBrowser } from '@/tests/support/browser'
import { watchedEndpoint } from '@/tests/support/incidents'
import { PATIENTLY, rowsOf } from '@/tests/support/list-page'
import { newSecret, senderFor } from '@/tests/support/senders'
import { eventually } from '@/tests/support/wait'

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })
const incidentsOf = (page: Page, state = 'Open') => page.getByRole('group', { name: `${state} incidents` })

inBrowser(
  'incidents in the dashboard',
  (product, open) => {
    /** Deleted afterwards, since every page counts the incidents of all endpoints. */
    async function openShop(settings: object = {}) {
      const shop = await watchedEndpoint(product, settings)
      onTestFinished(() => product.api('DELETE', shop.path))
      return shop
    }

    test('from the first page, three clicks and one paste bring the failed events to the app', async () => {
      const app = await startApp()
      const uqpay = senderFor('uqpay')
      const forward = { url: app.url, signing: 'fresh' }
      const { endpoint, counts } = await openShop({ ...uqpay.settings, name: 'Card issuing', forward })
      await product.send(endpoint, await uqpay.event())
      const secret = newSecret()
      const lostIds = Array.from({ length: 10 }, (_, at) => `lost-${at}`)
      for (const id of lostIds) await product.send(endpoint, await uqpay.event({ id, secret }))
      await counts(10)

      const page = await open('/')
      await page.evaluate((text) => navigator.clipboard.writeText(text), secret)
      expect(await page.getByRole('region', { name: 'Worst open incident' }).innerText()).toMatch(
        /Card issuing\s+10 deliveries failed: the secret was probably changed at UQPAY\s+since .*\d\d:\d\d/,
      )
      await expect.poll(() => rowsOf(page).filter({ hasText: 'Wrong secret' }).count(), PATIENTLY).toBe(10)
      await page.getByRole('link', { name: 'Card issuing 1 open incident' }).waitFor()

      // The notice above the list has the same button, which would save the first click.
      await page.getByRole('link', { name: 'Overview 1 open incident' }).click()
      await incidentsOf(page).getByRole('button', { name: 'Try another secret' }).click()
      await page.getByRole('textbox', { name: 'Webhook secret' }).and(page.locator(':focus')).waitFor()
      await page.keyboard.press('ControlOrMeta+v')
      await page.getByText('Matches 10 of 10 failed deliveries').waitFor()
      await expect.poll(() => page.title(), PATIENTLY).toBe('(1) Overview · Hookproof')
      expect(app.seen).toHaveLength(1)
      await button(page, 'Save, verify and forward').click()

      await eventually(() => app.seen.length === 11)
      const recovered = app.seen.slice(1)
      expect(recovered.map(({ body }) => JSON.parse(String(body)).event_id).sort()).toEqual(lostIds)
      for (const { body, headers } of recovered) {
        const hmac = createHmac('sha512', secret).update(`${body}${headers['x-wk-timestamp']}`)
        expect(headers['x-wk-signature']).toBe(hmac.digest('hex'))
      }
      await page.getByText('No open incidents.').waitFor()
      await expect.poll(() => page.title(), PATIENTLY).toBe('Overview · Hookproof')
    })

    test('forwarding, an expiring secret, refusals and silence each have their action, worst first', async () => {
      let status = 500
      const app = await startApp(() => ({ status }))
      const shop = await openShop({ forward: { url: app.url, retrySeconds: [] }, expectEverySeconds: 1 })
      await shop.deliver()
      await product.send(shop.endpoint, { body: 'x'.repeat(5000) })
      const expiresAt = new Date(Date.now() + 3_600_000).toISOString()
      await product.api('PATCH', `${shop.path}/secrets/${shop.endpoint.secrets[0].id}`, { expiresAt })
      await eventually(async () => (await shop.list('open')).length === 4)

      const page = await open('/endpoints')
      const listed = page.getByRole('list', { name: 'Endpoints' })
      await listed.getByText('Failing').waitFor()
      await listed.getByText('1 event did not reach your app').waitFor()
      await listed.getByRole('link', { name: 'Shop', exact: true }).click()
      await incidentsOf(page).getByRole('row').nth(1).getByRole('button', { name: 'Retry now' }).click()
      status = 200
      await button(page, 'Retry 1 forward').click()
      await eventually(() => app.seen.length === 2)

      await button(page, 'Keep the secret').click()
      await button(page, 'Keep it').click()
      await button(page, 'See the refusals').click()
      await page.getByRole('dialog').getByText('413').waitFor()
      expect(await accessibilityFaults(page)).toEqual([])
      await page.keyboard.press('Escape')
      await page.getByRole('heading', { level: 1 }).getByText('Warning').waitFor()
      await expect.poll(() => incidentsOf(page).locator('tbody tr').count(), PATIENTLY).toBe(2)
      await page.getByRole('link', { name: 'Check the set-up' }).click()
      await page.getByRole('list', { name: 'Set-up steps' }).waitFor()
    })

    test('an alert’s link opens its incident, with only what the reader may do', async () => {
      const shop = await openShop()
      await shop.deliverMany(3, { secret: newSecret() })
      const [{ id }] = await shop.counts(3)
      async function openAs(role: string) {
        const { token } = await product.api('POST', '/tokens', { name: `The ${role}`, role })
        const page = await open(`/overview?incident=${id}`, { token })
        await page.getByText('An admin can do it from here: Try another secret.').waitFor()
        expect(await page.locator('button', { hasText: 'Try another secret' }).count()).toBe(0)
        return page
      }
      const viewer = await openAs('viewer')
      expect(await button(viewer, 'Mark as handled').count()).toBe(0)

      const operator = await openAs('operator')
      await button(operator, 'Mark as handled').click()
      await operator.getByLabel('Note').fill('Our own <b>load test</b>')
      await operator.keyboard.press('Enter')
      await operator.getByRole('radio', { name: 'Resolved' }).click()
      const ending = 'Marked as handled by The operator. Our own <b>load test</b>'
      await incidentsOf(operator, 'Resolved').getByText(ending).waitFor()
      await viewer.reload()
      await viewer.getByRole('dialog').getByText(ending).waitFor()
      await viewer.goto('/overview?incident=inc_gone')
      await viewer.getByText('There is no such incident.').waitFor()
    })
  },
  { HOOKPROOF_MAX_BODY_BYTES: '4096' },
)
