import { expect, test } from 'vitest'
import { accessibilityFaults, inBrowser } from '@/tests/support/browser'

inBrowser('comparing deliveries', (product, open) => {
  async function deliverBoth(bodyA, bodyB) {
    const endpoint = await product.createEndpoint()
    const a = await product.deliver(endpoint, { body: bodyA, headers: { 'X-Try': '1', 'X-Same': 's' } })
    const b = await product.deliver(endpoint, { body: bodyB, headers: { 'x-try': '2', 'X-Same': 's' } })
    return { a: a.id, b: b.id }
  }

  test.each(['light', 'dark'] as const)(
    'by structure, bytes and headers, accessibly in %s',
    async (colorScheme) => {
      const { a, b } = await deliverBoth(
        '{"amount":4000.0,"state":"paid"}',
        '{"amount":4000,"state":"paid"}\n',
      )
      const page = await open(`/compare?a=${a}`, { colorScheme })
      await page.getByRole('list', { name: 'Choices for B' }).getByRole('button').click()
      expect(await page.getByRole('row', { name: 'amount' }).innerText()).toMatch(
        /written differently\s+4000\.0\s+4000/,
      )
      expect(page.url()).toContain(`b=${b}`)
      expect(await page.getByRole('row', { name: 'X-Try' }).innerText()).toMatch(/changed\s+1\s+2/)
      expect(await page.getByRole('row', { name: 'X-Same' }).count()).toBe(0)
      expect(await accessibilityFaults(page)).toEqual([])

      await page.getByRole('radio', { name: 'Bytes' }).click()
      await page.getByText('2 differences, the first at byte offset 14').waitFor()
      expect(await page.locator('del').allInnerTexts()).toEqual(['.0'])
      expect(await page.locator('ins').getByTitle('line feed').count()).toBe(1)
      expect(await accessibilityFaults(page)).toEqual([])
    },
  )

  test('finds the one changed word in two large bodies', async () => {
    const filler = 'the same line\n'.repeat(300_000)
    const { a, b } = await deliverBoth(`${filler}old ${filler}`, `${filler}new ${filler}`)
    const page = await open(`/compare?a=${a}&b=${b}`)
    expect([await page.locator('del').innerText(), await page.locator('ins').innerText()]).toEqual([
      'old',
      'new',
    ])
  })

  test('a wrong id can be replaced by a pasted link, and equal bodies are called so', async () => {
    const { a, b } = await deliverBoth('same', 'same')
    const page = await open(`/compare?a=${a}&b=gone`)
    await page.getByText('There is no such delivery').waitFor()
    await page.getByRole('button', { name: 'Change B' }).click()
    await page.getByRole('textbox', { name: 'Find delivery B' }).fill(` ${product.url}/?delivery=${b} `)
    await page.getByText('The same, byte for byte').waitFor()
  })
})
