import { expect, test } from 'vitest'
import { parseChecks } from '@/lib/signatures/providers/check'
import { describeChecks, describeReason } from '@/lib/signatures/providers/verdict'
import released from '@/tests/fixtures/format-1-checks.json'

/** What is worded differently today, with the same meaning. */
const reword = (text: string) =>
  text
    .replace('The sender’s address', 'The source IP')
    .replace(
      'The decrypted body inflates to more than 8 MiB.',
      'The body has more than 8 MiB, encrypted or inflated. Only AES-GCM without compression is opened at that size.',
    )

test.each(released)(
  'a check stored in format 1 reads as it did: $stored.code',
  ({ stored, shown, summary }) => {
    const text = reword(shown.text)
    const expected = { reasonText: text, checks: [{ code: stored.code, ...shown, text }] }
    const checks = parseChecks(JSON.stringify([stored]))
    expect(describeChecks(stored.code, checks)).toEqual(expected)
    expect(parseChecks(JSON.stringify(checks))).toEqual(checks)
    if (summary) expect(describeReason(stored.code)).toBe(reword(summary))
  },
)

test.each(['from_a_newer_version', 'constructor'])('the unknown code %s is shown as it is', (code) => {
  expect(describeChecks(code, parseChecks(JSON.stringify([{ code }])))).toEqual({
    reasonText: code,
    checks: [{ code, name: code, outcome: 'info', text: code }],
  })
})
