import type { IncidentAction, IncidentKind, IncidentView } from '@/lib/contract/incident'
import type { RefusalReason } from '@/lib/contract/refusal'
import { causeLabelOf } from '@/lib/signatures/diagnosis/cause-label'
import type { Finding } from '@/lib/signatures/diagnosis/finding'
import { describeDuration } from '@/lib/time'
import { type Incident, OTHER_CAUSES, WRONG_SECRET } from './incident'

// These words go into chat rooms and mailboxes, so none of them comes from a sender or from the app.

type Wording = Pick<IncidentView, 'title' | 'advice' | 'severity'> & { action: IncidentAction }

/** A lone junk request is no emergency. This many, with nothing valid after them, may be. */
const MIN_CRITICAL_FAILURES = 3
const NEEDS_SECRET = ['key_missing', 'key_none_active', 'key_unusable', 'key_retired']

const counted = (count: number, one: string, many: string): string =>
  `${count.toLocaleString('en')} ${count === 1 ? one : many}`

function causeOf(finding: Finding, providerName: string): string {
  if (finding.code === 'key_changed_there') return `the secret was probably changed at ${providerName}`
  if (finding.code === 'key_replaced_here') return 'the new secret does not match'
  if (finding.code === 'key_wrong') return 'the secret is probably wrong'
  // An acronym keeps its capitals.
  return causeLabelOf(finding).replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase())
}

function verificationAction({ key, facts }: Incident, { code, action }: Finding): IncidentAction {
  if (facts.recheck?.passes) return { type: 'reverify', label: 'Verify again and forward' }
  if (action) return { type: 'apply_fix', label: action, code }
  if ((key === WRONG_SECRET && code !== 'key_other_sender') || NEEDS_SECRET.includes(code))
    return { type: 'try_secret', label: 'Try another secret' }
  return { type: 'view_delivery', label: 'See the cause' }
}

function verification(incident: Incident, providerName: string): Wording {
  const { count, key, facts } = incident
  const { finding } = facts
  const failed = `${counted(count, 'delivery', 'deliveries')} failed`
  const hasTakenOver = count >= MIN_CRITICAL_FAILURES && !facts.hasValidSince
  if (!finding || key === OTHER_CAUSES) {
    return {
      title: `${failed} for other causes`,
      advice:
        'This endpoint has had many different failures within an hour, so the further ones are counted together.',
      severity: hasTakenOver ? 'critical' : 'warning',
      action: { type: 'view_delivery', label: 'See a delivery' },
    }
  }
  const isReal = facts.isAuthentic || (finding.area === 'key' && !finding.proven)
  const isOutsider = finding.code === 'key_other_sender' || finding.code === 'time_replay'
  return {
    title: `${failed}: ${causeOf(finding, providerName)}`,
    advice: facts.recheck?.passes
      ? 'The endpoint’s settings now accept these deliveries. Verify them again, so that they reach your app.'
      : finding.fix,
    severity: !isOutsider && (isReal || hasTakenOver) ? 'critical' : 'warning',
    action: verificationAction(incident, finding),
  }
}

function forwarding({ count, facts: { exhausted = 0 } }: Incident): Wording {
  const retrying = count - exhausted
  const advice = [
    exhausted > 0 && `${counted(exhausted, 'forward', 'forwards')} gave up.`,
    retrying > 0 && `${counted(retrying, 'forward is', 'forwards are')} still being retried.`,
    'Check that your app is running and accepts the events, then retry.',
  ]
  return {
    title: `${counted(count, 'event', 'events')} did not reach your app`,
    advice: advice.filter(Boolean).join(' '),
    severity: 'critical',
    action: { type: 'retry_forwards', label: 'Retry now' },
  }
}

function silence({ facts: { expectEverySeconds = 0 } }: Incident, providerName: string): Wording {
  return {
    title: `No valid delivery for more than ${describeDuration(expectEverySeconds)}`,
    advice: `Check that the webhook is still switched on at ${providerName}, and that its URL reaches this server.`,
    severity: 'warning',
    action: { type: 'view_endpoint', label: 'Check the set-up' },
  }
}

function secretExpiring({ facts: { secret } }: Incident, providerName: string): Wording {
  const action = { type: 'keep_secret', label: 'Keep the secret', secretId: secret?.id ?? '' } as const
  if (!secret?.isLast) {
    return {
      title: 'A secret that is still in use is about to expire',
      advice: `Deliveries are still signed with the old secret. Change it at ${providerName}, or keep the old one for longer.`,
      severity: 'warning',
      action,
    }
  }
  return {
    title: secret.hasExpired ? 'The last secret has expired' : 'The last secret is about to expire',
    advice: 'Without a secret, every delivery fails. Keep this one, or add its successor.',
    severity: secret.hasExpired ? 'critical' : 'warning',
    action,
  }
}

const REFUSALS: Partial<Record<RefusalReason, { cause: string; advice: string }>> = {
  too_large: {
    cause: 'the body was too large',
    advice: 'If the requests are genuine, raise HOOKPROOF_MAX_BODY_BYTES.',
  },
  over_budget: {
    cause: 'too many failures within an hour',
    advice: 'Valid deliveries are still stored. Fix the failures, or block their sender at your proxy.',
  },
  not_committed: {
    cause: 'storing failed',
    advice: 'Check the database and its disk. The sender was asked to try again.',
  },
  busy: {
    cause: 'too many large bodies at once',
    advice:
      'The sender was asked to try again. If the requests are not genuine, block their sender at your proxy.',
  },
}

function refusals({ count, facts: { refusal } }: Incident): Wording {
  const words = refusal && REFUSALS[refusal]
  return {
    title: `${counted(count, 'request was', 'requests were')} turned away${words ? `: ${words.cause}` : ''}`,
    advice: words?.advice ?? 'They were not stored.',
    severity: refusal === 'not_committed' ? 'critical' : 'warning',
    action: { type: 'view_refusals', label: 'See the refusals' },
  }
}

const WORDINGS: Record<IncidentKind, (incident: Incident, providerName: string) => Wording> = {
  verification,
  forwarding,
  silence,
  secret_expiring: secretExpiring,
  refusals,
}

export const wordIncident = (incident: Incident, providerName: string): Wording =>
  WORDINGS[incident.kind](incident, providerName)
