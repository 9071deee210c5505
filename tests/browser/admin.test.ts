import { expect, test } from 'vitest'
import { accessibilityFaults, inBrowser } from '@/tests/support/browser'

inBrowser('administration and the API reference', (product, open) => {
  test('a token is made, shown once, signs in as a viewer, and is revoked', async () => {
    await product.send({ slug: 'mistyped' }, {})
    const page = await open('/admin')
    await page.getByText('/in/mistyped').waitFor()
    await page.getByRole('button', { name: 'New token' }).click()
    await page.getByLabel('Name').fill('Support desk')
    await page.getByRole('button', { name: 'Create token' }).click()
    const token = await page.getByText(/^hp_/).innerText()
    await page.getByRole('button', { name: 'Done' }).click()
    await page.getByRole('cell', { name: 'token created' }).waitFor()
    expect(await accessibilityFaults(page)).toEqual([])

    const viewer = await open('/admin', { token })
    await viewer.getByText('need the admin role').waitFor()
    await page.getByRole('button', { name: 'Revoke Support desk' }).click()
    await page.getByRole('button', { name: 'Revoke token' }).click()
    await page.getByRole('cell', { name: 'token revoked' }).waitFor()

    await viewer.waitForURL(/sign-in/)
  })

  test('the API reference finds a call and shows its fields, with no outside request', async () => {
    const page = await open('/api-docs')
    await page.getByLabel('Find a call').fill('post secrets')
    await page.getByText('/api/v1/endpoints/{id}/secrets', { exact: true }).click()
    await page.getByText('graceSeconds').waitFor()
    const loaded = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name))
    expect(loaded.filter((url) => !url.startsWith(product.url))).toEqual([])
    expect(await accessibilityFaults(page)).toEqual([])
  })
})
