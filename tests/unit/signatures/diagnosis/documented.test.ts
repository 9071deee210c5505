import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { COMPUTATION_KINDS } from '@/lib/signatures/diagnosis/computations/kinds'
import { KINDS } from '@/lib/signatures/diagnosis/faults/index'
import { TIME_KINDS } from '@/lib/signatures/diagnosis/faults/time'
import { SUSPICIONS } from '@/lib/signatures/diagnosis/suspicion'

it('docs/findings.md lists every code, and no other, with its area, a cause and a fix', () => {
  const page = readFileSync('docs/findings.md', 'utf8')
  const rows = [...page.matchAll(/^\| `(\w+)` +\| (\w+) +\| \S[^|]+\| \S[^|]+\|$/gm)]
  const known = [
    ...KINDS,
    ...TIME_KINDS,
    ...COMPUTATION_KINDS,
    ...Object.entries(SUSPICIONS).map(([code, { area }]) => ({ code, area })),
  ]
  expect(rows.map(([, code, area]) => `${code} ${area}`).sort()).toEqual(
    known.map(({ code, area }) => `${code} ${area}`).sort(),
  )
})
