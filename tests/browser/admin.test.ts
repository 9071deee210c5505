import { Webhook } from 'standardwebhooks'
import { expect, test } from 'vitest'
import { startApp } from '@/tests/support/app'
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

  test('an alert channel is added, tested with the secret that was shown, and deleted', async () => {
    let status = 503
    const pager = await startApp(() => ({ status }))
    const page = await open('/admin')
    const click = (name: string) => page.getByRole('button', { name, exact: true }).click()
    await click('New channel')
    await page.getByRole('radio', { name: 'E-mail' }).click()
    await page.getByLabel('Recipients').fill('ops@example.com')
    await click('Add channel')
    await page.getByRole('alert').getByText('E-mail needs a mail server').first().waitFor()

    await page.getByRole('radio', { name: 'Webhook' }).click()
    await page.getByLabel('URL').fill(` ${pager.url} `)
    await page.getByLabel('Name').fill('Pager')
    await click('Add channel')
    const secret = await page.getByText(/^whsec_/).innerText()
    await click('I have saved it')

    const channels = page.getByRole('list', { name: 'Alert channels' })
    await click('Send a test to Pager')
    await channels.getByText('The channel answered 503.').waitFor()
    status = 200
    await click('Send a test to Pager')
    await channels.getByText('Delivered').waitFor()
    const { body, headers } = pager.seen[1]!
    expect(new Webhook(secret).verify(body, headers as never)).toMatchObject({ type: 'channel.test' })
    expect(await page.content()).not.toContain(pager.url)
    expect(await accessibilityFaults(page)).toEqual([])

    await click('Delete Pager')
    await click('Delete channel')
    await page.getByText('No alert channels').waitFor()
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
