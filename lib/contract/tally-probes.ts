import type { ProbeView } from './receiver-check'

const WORDS = { fail: 'failed', warn: 'with a warning', pass: 'passed', skip: 'skipped' }

/** Such as "2 failed, 24 passed". */
export function tally(probes: ProbeView[]): string {
  return Object.entries(WORDS)
    .map(([outcome, word]) => ({ word, count: probes.filter((probe) => probe.outcome === outcome).length }))
    .filter(({ count }) => count > 0)
    .map(({ count, word }) => `${count} ${word}`)
    .join(', ')
}
