import { expect, it, onTestFinished } from 'vitest'
import { accessibilityFaults, inBrowser } from '@/tests/support/browser'
import { connectedTo } from '@/tests/support/cli'
import { APP_SECRET, startWatched, webhook } from '@/tests/support/watched-app'

inBrowser('an app under `hookproof run`', (product, open) => {
  it('is the first advice for a valid delivery, and its finding shows there and on the attempt', async () => {
    const app = await startWatched(['node', 'tests/fixtures/apps/express.mjs'], { env: connectedTo(product) })
    onTestFinished(app.stop)
    const endpoint = await product.createEndpoint({ provider: 'stripe', secret: APP_SECRET })
    const { id } = await product.deliver(endpoint, webhook('stripe'))
    const page = await open(`/?delivery=${id}`)
    await page.getByText('It verifies here but fails in my app').click()
    await page.getByText('hookproof run -- npm run dev').waitFor()

    await product.api('POST', `/deliveries/${id}/replays`, { url: `${app.url}/stripe/again` })
    const findings = page.getByRole('list', { name: 'Findings from your app' })
    expect(await findings.innerText()).toMatch(/Proven[^]*express\.raw/)
    expect(await accessibilityFaults(page)).toEqual([])

    await page.getByRole('tab', { name: 'Sent' }).click()
    const attempts = page.getByRole('list', { name: 'Attempts' })
    await attempts.locator('summary').first().click()
    expect(await attempts.getByRole('list', { name: 'Findings from your app' }).innerText()).toContain(
      'Proven',
    )
  })
})
