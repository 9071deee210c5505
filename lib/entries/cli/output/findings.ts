import { print, styled } from './terminal'
import { printWrapped } from './wrap'

interface PrintedFinding {
  proven: boolean
  observed?: boolean
  area: string
  summary: string
  fix: string
  notes?: string[]
}

export function printFindings(findings: PrintedFinding[]): void {
  for (const { proven, observed, area, summary, fix, notes = [] } of findings) {
    const unproven = observed ? 'Observed' : 'Suspected'
    print()
    print(styled('bold', proven ? 'Proven' : unproven), styled('dim', ` (${area})`))
    for (const text of [summary, ...notes, `Fix: ${fix}`]) printWrapped(2, text)
  }
}
