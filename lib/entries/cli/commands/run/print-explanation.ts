import {
  isAccepted,
  type Explanation,
  type Handling,
} from '@/lib/signatures/diagnosis/computations/computation'
import { findProvider } from '@/lib/signatures/providers/registry'
import { printDifference } from '../../output/difference'
import { printFindings } from '../../output/findings'
import { print, shorten, styled } from '../../output/terminal'
import { OUTCOME_PIECES } from '../../output/verdict'
import { printWrapped } from '../../output/wrap'

function outcomeOf(
  { matched, check, findings }: Explanation,
  status: number | null,
): keyof typeof OUTCOME_PIECES {
  if (matched) return findings.length === 0 ? 'pass' : 'warn'
  return !check && isAccepted(status) ? 'warn' : 'fail'
}

function describeCheck({ check, matched }: Explanation, status: number | null): string {
  if (!check) return 'Your app accepted the request, and was not seen to check its signature.'
  const { algorithm, messageBytes, place } = check
  const what = `${algorithm} of ${messageBytes.toLocaleString('en')} bytes${place ? ` at ${place}` : ''}`
  if (matched) return `The ${what} matches the signature.`
  const accepted = isAccepted(status) ? ' Your app accepted the request all the same.' : ''
  return `The ${what} does not match the signature.${accepted}`
}

export function printExplanation(explanation: Explanation, { request, status }: Handling): void {
  const { providerId, target, check, findings, comparison } = explanation
  const outcome = outcomeOf(explanation, status)
  const answer = status === null ? 'not answered' : `answered ${status}`
  const heading = [
    styled('dim', 'hookproof: '),
    OUTCOME_PIECES[outcome],
    styled('bold', `  ${request.method} ${shorten(target, 60)}`),
    `  ${findProvider(providerId)?.name}, ${answer}`,
  ]
  print()
  if (outcome === 'pass') return print(...heading, styled('dim', '. The signature matches.'))

  print(...heading)
  if (check || findings.length === 0) printWrapped(2, describeCheck(explanation, status))
  if (comparison) {
    print()
    printDifference(comparison)
  }
  printFindings(findings)
}
