import { expect, test } from 'vitest'
import { parseChecks } from '@/lib/signatures/providers/check'
import { describeChecks, describeReason } from '@/lib/signatures/providers/verdict'
import released from '@/tests/fixtures/format-1-checks.json'

test.each(released)(
  'a check stored in format 1 reads as it did: $stored.code',
  ({ stored, shown, summary }) => {
    const expected = { reasonText: shown.text, checks: [{ code: stored.code, ...shown }] }
    const checks = parseChecks(JSON.stringify([stored]))
    expect(describeChecks(stored.code, checks)).toEqual(expected)
    expect(parseChecks(JSON.stringify(checks))).toEqual(checks)
    if (summary) expect(describeReason(stored.code)).toBe(summary)
  },
)

test.each(['from_a_newer_version', 'constructor'])('the unknown code %s is shown as it is', (code) => {
  expect(describeChecks(code, parseChecks(JSON.stringify([{ code }])))).toEqual({
    reasonText: code,
    checks: [{ code, name: code, outcome: 'info', text: code }],
  })
})
