import { print, styled } from './terminal'
import { printWrapped } from './wrap'

interface Shown {
  proven: boolean
  observed?: boolean
  area: string
  summary: string
  fix: string
  notes?: string[]
}

export function printFindings(findings: Shown[]): void {
  for (const { proven, observed, area, summary, fix, notes = [] } of findings) {
    print()
    print(
      styled('bold', proven ? 'Proven' : observed ? 'Observed' : 'Suspected'),
      styled('dim', ` (${area})`),
    )
    for (const text of [summary, ...notes, `Fix: ${fix}`]) printWrapped(2, text)
  }
}
