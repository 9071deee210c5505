import { expect, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { accessibilityFaults, inBrowser } from '@/tests/support/browser'
import { forwardingEndpoint } from '@/tests/support/forwarding'

inBrowser('forwarding', (product, open) => {
  test('is switched on, gives up, is paused and is retried from the dashboard', async () => {
    let status = 503
    const app = await startApp(() => ({ status }))
    const { endpoint, deliver } = await forwardingEndpoint(product, null)
    const page = await open('/forwarding')
    const click = (name) => page.getByRole('button', { name, exact: true }).click()
    await page.getByText('No endpoint forwards yet').waitFor()

    await page.goto(`/endpoints/${endpoint.id}?tab=forwarding`)
    await page.getByRole('switch', { name: 'Forward deliveries' }).click()
    await page.getByText('Late retries arrive stale').waitFor()
    await page.getByLabel('Target URL').fill(app.url)
    await page.getByLabel('Waits between attempts').fill('soon')
    await click('Save')
    await page.getByText('"soon" is not a wait').first().waitFor()
    await page.getByLabel('Waits between attempts').fill('0 s')
    await click('Save')
    await page.getByText('Last acknowledged').waitFor()
    expect(await accessibilityFaults(page)).toEqual([])

    await page.goto('/forwarding')
    await page.getByText('No forward has given up').waitFor()
    const delivery = await deliver()
    await page.getByRole('listitem').getByText('The app answered 503.').waitFor()
    expect(await accessibilityFaults(page)).toEqual([])

    status = 200
    await click('Pause')
    await page.getByText('Paused').waitFor()
    await click('Retry')
    await page.getByText('No forward has given up').waitFor()
    expect(app.seen).toHaveLength(2)
    await click('Resume')
    await page.getByRole('button', { name: 'Pause' }).waitFor()
    await page.goto(`/?delivery=${delivery.id}`)
    await page.getByText('Forwarded after 3 attempts').waitFor()
  })

  test('retrying all asks first, and leaves out what was marked as handled', async () => {
    const app = await startApp(() => ({ status: app.seen.length > 3 ? 200 : 503 }))
    const { deliver, reaches } = await forwardingEndpoint(product, { url: app.url, retrySeconds: [] })
    const deliveries = [await deliver(), await deliver(), await deliver()]
    for (const delivery of deliveries) await reaches(delivery, { state: 'exhausted' })
    const page = await open('/forwarding')
    await page.getByRole('listitem').getByRole('button', { name: 'Mark as handled' }).first().click()
    await page.getByRole('link', { name: '2', exact: true }).waitFor()
    await page.getByRole('button', { name: 'Retry all that gave up' }).click()
    await page.getByText('Send 2 events to the app?').waitFor()
    expect(app.seen).toHaveLength(3)
    await page.getByRole('button', { name: 'Retry 2 forwards' }).click()
    for (const delivery of deliveries.slice(0, 2)) await reaches(delivery, { state: 'delivered' })
    await page.goto(`/?delivery=${deliveries[2].id}`)
    await page.getByText('Not forwarded, but handled').waitFor()
    expect(app.seen).toHaveLength(5)
  })

  test('a viewer sees the state, and is offered no action', async () => {
    const app = await startApp(() => ({ status: 500 }))
    const { deliver } = await forwardingEndpoint(product, { url: app.url })
    const { id } = await deliver()
    const { token } = await product.api('POST', '/tokens', { name: 'Support', role: 'viewer' })
    const page = await open(`/?delivery=${id}`, { token })
    await page.getByText('Next attempt at').waitFor()
    expect(await page.getByRole('button', { name: /^(Replay|Forward now)$/ }).count()).toBe(0)
  })
})
