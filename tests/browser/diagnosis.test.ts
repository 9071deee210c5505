import { expect, it } from 'vitest'
import { accessibilityFaults, inBrowser } from '@/tests/support/browser'
import { newSecret, senderFor } from '@/tests/support/senders'
import { signAs } from '@/tests/unit/signatures/diagnosis/faulty-sender'

inBrowser('diagnosis', (product, open) => {
  it('leads from a failed delivery through one click to valid', async () => {
    const { secret, settings, event } = senderFor('wipay')
    const endpoint = await product.createEndpoint({ ...settings, secret: `${secret}\n` })
    const earlier = await product.deliver(endpoint, await event())
    const { id } = await product.deliver(endpoint, await event())
    const page = await open(`/?delivery=${id}`)
    const answers: Promise<string>[] = []
    page.on('response', (response) => {
      if (/diagnosis|fixes/.test(response.url())) answers.push(response.text().catch(() => ''))
    })

    const findings = page.getByRole('list', { name: 'Findings' })
    expect(await findings.innerText()).toMatch(/Proven[^]*a line break at its end[^]*Fix:/)
    expect(await accessibilityFaults(page)).toEqual([])
    await findings.getByText('Would fix 2 of 2 failed deliveries.').waitFor()
    await findings.getByRole('button', { name: 'Repair the secret' }).click()
    await page.getByText('2 deliveries are now valid.').waitFor()
    await findings.waitFor({ state: 'detached' })
    expect((await product.api('GET', `/deliveries/${id}`)).verdict).toBe('valid')
    expect((await product.api('GET', `/deliveries/${earlier.id}`)).verdict).toBe('valid')
    expect((await Promise.all(answers)).join()).not.toContain(secret)
  })

  it('marks the bytes that differ, invisible ones too', async () => {
    const { settings, event } = senderFor('payporter')
    const signed = await event({ body: '{"paymentId":"p1","amount":40.0}\r\n' })
    const endpoint = await product.createEndpoint(settings)
    const { id } = await product.deliver(endpoint, { ...signed, body: '{"paymentId":"p1","amount":40}' })
    const page = await open(`/?delivery=${id}`)
    const messages = page.getByRole('group', { name: /The signed message/ })
    await messages.locator('ins [title="carriage return"]').waitFor({ state: 'attached' })
    expect((await messages.locator('ins').allTextContents()).join()).toContain('.0')
    expect(await accessibilityFaults(page)).toEqual([])
  })

  it('marks a wrong secret as suspected, with what was ruled out', async () => {
    const { settings, event } = senderFor('uqpay')
    const { id } = await product.deliver(
      await product.createEndpoint(settings),
      await event({ secret: newSecret() }),
    )
    const page = await open(`/?delivery=${id}`)
    expect(await page.getByRole('list', { name: 'Findings' }).innerText()).toMatch(
      /Suspected[^]*has ever matched/,
    )
    await page.getByText('Details', { exact: true }).click()
    await page.getByText('JSON written by another serialiser').waitFor()
    expect(await accessibilityFaults(page)).toEqual([])
  })

  it('tells what the user’s app hashed', async () => {
    const { secret, sent, body } = signAs('github')
    const { id } = await product.deliver(await product.createEndpoint({ provider: 'github', secret }), {
      headers: sent,
      body,
    })
    const page = await open(`/?delivery=${id}`)
    await page.getByText('It verifies here but fails in my app').click()
    await page
      .getByLabel('Signature that your code computed')
      .fill(signAs('github', { body: '[object Object]' }).signature)
    await page.getByRole('button', { name: 'Explain' }).click()
    expect(await page.getByRole('list', { name: 'Findings about your code' }).innerText()).toContain(
      '[object Object]',
    )
    expect(await accessibilityFaults(page)).toEqual([])
  })
})
