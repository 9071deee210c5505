import { PROBE_GROUPS, type ReceiverCheckView } from '@/lib/contract/receiver-check'
import { tally } from '@/lib/contract/tally-probes'
import { printFindings } from './findings'
import { print, styled } from './terminal'
import { OUTCOME_PIECES } from './verdict'
import { printWrapped } from './wrap'

export function printChecklist({
  ok,
  probes,
  findings,
  notes,
  requestCount,
  durationMs,
}: ReceiverCheckView): void {
  for (const [group, heading] of Object.entries(PROBE_GROUPS)) {
    print(styled('bold', heading))
    for (const { outcome, title, detail, fix } of probes.filter((probe) => probe.group === group)) {
      print('  ', OUTCOME_PIECES[outcome], `  ${title}`, styled('dim', `: ${detail}`))
      // A failure's fix follows with its finding.
      if (outcome === 'warn' && fix) printWrapped(8, `Fix: ${fix}`)
    }
  }
  printFindings(findings)
  print()
  for (const note of notes) printWrapped(0, note)
  print(
    ok ? styled('green', 'The handler passes') : styled('red', 'The handler fails'),
    `: ${tally(probes)}. ${requestCount} requests in ${(durationMs / 1000).toFixed(1)} s.`,
  )
}
