import { expect, test } from 'vitest'
import { writeReport } from '@/components/features/diagnosis/support-report'

const delivery = { id: 'dlv_1', method: 'POST', url: 'https://example.com/in/a', reasonText: '', headers: [] }
const report = (text, fields = {}) =>
  writeReport({
    delivery: { ...delivery, ...fields },
    provider: undefined,
    findings: [],
    body: { text },
  } as never)

test('a sender’s text cannot leave its code span or block', () => {
  const written = report('```\n# Heading', { eventId: 'a`\n[link](https://example.com)' })
  expect(written).toContain('- Event id: `` a` [link](https://example.com) ``\n')
  expect(written).toContain('````\n```\n# Heading\n````')
})

test('a card number that the cut splits is still masked', () => {
  const written = report(`${'x'.repeat(7990)} 4242424242424242 end`)
  expect(written).toContain('Only its start is shown')
  expect(written).not.toContain('4242')
})
