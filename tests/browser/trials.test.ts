import { createHmac } from 'node:crypto'
import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import { accessibilityFaults, inBrowser } from '@/tests/support/browser'
import { watchedEndpoint } from '@/tests/support/incidents'
import { newSecret } from '@/tests/support/senders'

const click = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true }).click()

inBrowser('trying a change, and taking it back', (product, open) => {
  test('a fix that would break a working endpoint says so, asks first, and is undone', async () => {
    const shop = await watchedEndpoint(product)
    await shop.deliverMany(4)
    const { body, headers } = await shop.event()
    const hmac = createHmac('sha256', shop.secret).update(`${headers['X-WiPay-Webhook-Timestamp']}.${body}`)
    headers['X-WiPay-Webhook-Signature'] = `sha256=${hmac.digest('hex')}`
    const { id } = await product.deliver(shop.endpoint, { body, headers })

    const page = await open(`/?delivery=${id}`)
    const trial = 'Would break 4 of 4 valid deliveries, and fix 1 of 1 failed delivery.'
    await page.getByText(`Changing the endpoint is not advised. ${trial}`).waitFor()
    expect(await page.getByText('Change the endpoint’s option').count()).toBe(0)
    expect(await accessibilityFaults(page)).toEqual([])
    await click(page, /^Turn on/)
    await page.getByRole('dialog').getByText(trial).waitFor()
    await click(page, 'Apply anyway')
    await page.getByText('1 delivery is now valid.').waitFor()
    expect((await shop.deliver()).verdict).toBe('mismatch')

    await click(page, 'Undo')
    await page.getByText('The change is undone').waitFor()
    expect((await shop.deliver()).verdict).toBe('valid')
  })

  test('a finding tries a wrong secret and then the right one, and saves neither unasked', async () => {
    const shop = await watchedEndpoint(product)
    const secret = newSecret()
    const { id } = await shop.deliver({ secret })
    const page = await open(`/?delivery=${id}`)
    await page.getByRole('list', { name: 'Findings' }).getByText('Try another secret').click()
    const field = page.getByRole('textbox', { name: /secret/i })
    await field.fill(`${secret}\n`)
    await page.getByText('Matches 0 of 1 failed delivery').waitFor()
    await click(page, 'Trim it')
    await page.getByText('Matches 1 of 1 failed delivery').waitFor()
    expect((await product.api('GET', shop.path)).secrets).toHaveLength(1)

    await click(page, 'Save and verify again')
    await page.getByText('1 delivery is now valid.').waitFor()
    expect((await product.api('GET', `/deliveries/${id}`)).verdict).toBe('valid')
  })

  test('after a mistyped rotation, the working secret is warned of, extended and kept', async () => {
    const shop = await watchedEndpoint(product)
    await shop.deliver()
    const page = await open(`${shop.path}?tab=secrets`)
    const dialog = page.getByRole('dialog')
    async function rotateToTypo() {
      await click(page, /^Rotate /)
      await dialog.getByRole('textbox', { name: /secret/i }).fill('mistyped-0123456789')
      await dialog.getByText('No delivery has been signed with it yet').waitFor()
      await dialog.getByLabel('Label').fill('Typo')
      await click(page, 'Rotate')
      await page.getByText('It is the only secret that has matched a delivery').waitFor()
    }
    await rotateToTypo()
    await click(page, 'Undo…')
    await click(page, 'Undo the change')
    await page.getByText('Typo', { exact: true }).waitFor({ state: 'detached' })
    await page.getByText('The change is undone').waitFor()
    expect(await page.getByRole('button', { name: 'Undo', exact: true }).count()).toBe(0)

    await rotateToTypo()
    await page.getByRole('listitem').filter({ hasText: 'Typo' }).getByText('Revoke').click()
    await dialog.getByText('No lasting secret would be left').waitFor()
    await dialog.getByRole('button', { name: 'Revoke' }).click()
    await page.getByText('No secret outlasts this one').waitFor()
    await click(page, 'Extend')
    await page.getByRole('menuitem', { name: 'By 7 days' }).click()
    await page.getByText('The secret now expires in 8 d').waitFor()
    await click(page, 'Keep')
    await page.getByText('No secret outlasts this one').waitFor({ state: 'detached' })

    await click(page, 'Edit the label')
    await dialog.getByLabel('Label').fill('Live')
    await page.keyboard.press('Enter')
    await page.getByText('Label saved').waitFor()
    const kept = (await product.api('GET', shop.path)).secrets.find(({ status }) => status === 'active')
    expect(kept).toMatchObject({ id: shop.endpoint.secrets[0].id, label: 'Live', expiresAt: null })
    await page.getByText(`Fingerprint ${kept.fingerprint}`).waitFor()
  })

  test('a scheme that would break valid deliveries is not saved without a question', async () => {
    const shop = await watchedEndpoint(product)
    await shop.deliverMany(2)
    const page = await open(`${shop.path}?tab=settings`)
    const trial = 'Would break 2 of 2 valid deliveries.'
    await page.getByLabel('The signature covers the timestamp').check()
    await page.getByText(trial).waitFor()
    await click(page, 'Save')
    await page.getByRole('dialog').getByText(trial).waitFor()
    expect((await shop.deliver()).verdict).toBe('valid')
    await click(page, 'Save anyway')
    await page.getByText('Saved', { exact: true }).waitFor()
    expect((await shop.deliver()).verdict).toBe('mismatch')
  })
})
