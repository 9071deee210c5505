import { expect, test } from 'vitest'
import { CAUSE_LABELS, causeLabelOf } from '@/lib/signatures/diagnosis/cause-label'
import { diagnose } from '@/lib/signatures/diagnosis/diagnose'
import { KINDS } from '@/lib/signatures/diagnosis/faults/index'
import { TIME_KINDS } from '@/lib/signatures/diagnosis/faults/time'
import { SUSPICIONS } from '@/lib/signatures/diagnosis/suspicion'
import { buildSetup } from '@/lib/signatures/judge/signing-setup'
import { senderFor } from '@/tests/support/senders'

const SECRET = 'd41c7be09a2f4e58b6a3'

async function diagnoseWith(here: string, there: string, knownCodes?: string[]) {
  const { body, headers } = await senderFor('wipay').event({ secret: there })
  const request = {
    method: 'POST',
    url: 'https://a.example/',
    headers: Object.entries(headers),
    body: Buffer.from(body),
  }
  const setup = buildSetup('wipay', {}, [{ kind: 'verify', value: here }])
  return diagnose({ setup, request, atMs: Date.now(), knownCodes })
}

test('every finding of a request has a label that fits a row', () => {
  const codes = [...[...KINDS, ...TIME_KINDS].map(({ code }) => code), ...Object.keys(SUSPICIONS)]
  expect(Object.keys(CAUSE_LABELS).sort()).toEqual(codes.filter((code) => !code.startsWith('app_')).sort())
  expect(Object.values(CAUSE_LABELS).filter(({ length }) => length > 26)).toEqual([])
})

test.each([
  [`${SECRET}\n`, 'Line break in secret'],
  [`${SECRET}\r\n`, 'Line break in secret'],
  [` ${SECRET}`, 'Space in secret'],
  [`"${SECRET}"`, 'Quotes in secret'],
  [`${SECRET};`, 'Damaged secret'],
])('the damage of %j is named on either side', async (damaged, label) => {
  for (const { findings } of [await diagnoseWith(damaged, SECRET), await diagnoseWith(SECRET, damaged)])
    expect(causeLabelOf(findings[0])).toBe(label)
})

test('a quick search tries far fewer candidates, and still finds a rare fault that is known', async () => {
  const candidates = async (knownCodes?: string[]) =>
    (await diagnoseWith(SECRET, 'other', knownCodes)).searches[0].candidates
  expect(await candidates([])).toBeLessThan((await candidates()) / 10)
  const findRare = async (knownCodes: string[]) =>
    (await diagnoseWith(SECRET, `\n\n${SECRET}`, knownCodes)).findings[0].code
  expect([await findRare([]), await findRare(['key_damaged_there'])]).toEqual([
    'key_wrong',
    'key_damaged_there',
  ])
})
