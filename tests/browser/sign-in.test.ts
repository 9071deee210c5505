import { expect, test } from 'vitest'
import { inBrowser } from '@/tests/support/browser'
import { needs } from '@/tests/support/needs'

inBrowser('signing in', (product, open) => {
  test('a wrong token is refused, and the right one leads to the page that was asked for', async () => {
    const page = await open('/endpoints/new?provider=wipay', { token: null })
    await page.getByLabel('Token').fill('not-the-token')
    await page.keyboard.press('Enter')
    await page.locator('[aria-invalid=true]').waitFor()
    await page.getByLabel('Token').fill(`HOOKPROOF_TOKEN="${product.token}" `)
    await page.keyboard.press('Enter')
    await page.getByRole('heading', { name: 'New endpoint: WiPay' }).waitFor()
    expect(page.url()).toBe(`${product.url}/endpoints/new?provider=wipay`)
  })

  test('signing out in one tab ends the session of another', async () => {
    const page = await open('/endpoints')
    const other = await page.context().newPage()
    await other.goto('/')
    await other.getByRole('button', { name: /^Account/ }).click()
    await other.getByRole('menuitem', { name: 'Sign out' }).click()
    await page.waitForURL('**/sign-in?*')
    expect(new URL(page.url()).searchParams.get('next')).toBe('/endpoints')
  })

  test(
    'a page runs scripts only by a nonce that is new each time',
    needs('built pages (TEST_DEV_PAGES is set)', !process.env.TEST_DEV_PAGES),
    async () => {
      const policyOf = async (path: string) =>
        (await fetch(product.url + path)).headers.get('content-security-policy')
      const policies = await Promise.all(['/sign-in', '/sign-in', '/inbox', '/api-docs'].map(policyOf))
      for (const policy of policies) {
        expect(policy).toMatch(/default-src 'none'; script-src 'self' 'nonce-[\w+/=]{24,}' 'strict-dynamic';/)
        expect(policy).toContain("frame-ancestors 'none'")
      }
      expect(new Set(policies).size).toBe(policies.length)
    },
  )
})
