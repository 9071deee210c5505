import type { EventAttempt } from '@/lib/contract/history'
import { describeAcknowledgement } from '@/lib/signatures/providers/acknowledge'
import type { Provider } from '@/lib/signatures/providers/provider'

const either = new Intl.ListFormat('en', { type: 'disjunction' })

const times = (count: number): string => ['once', 'twice'][count - 1] ?? `${count.toLocaleString('en')} times`

function explainRefusals(provider: Provider, refused: EventAttempt[], total: number): string {
  const statuses = either.format(new Set(refused.map(({ replyStatus }) => String(replyStatus))))
  const first = refused.length === 1 ? 'The first' : `The first ${refused.length}`
  const which = refused.length < total ? first : total === 1 ? 'It' : 'Each'
  const sender = provider.scheme ? provider.name : 'a sender'
  const rule = describeAcknowledgement(provider).replace(/^./, (letter) => letter.toLowerCase())
  return `${which} got the reply ${statuses}, which is no acknowledgement: ${sender} wants ${rule}.`
}

/** Answers "why did it come six times?". `attempts` are the latest of `total`, oldest first. */
export function explainAttempts(provider: Provider, attempts: EventAttempt[], total: number): string {
  const [first] = attempts
  if (total === 1 && !provider.scheme)
    return 'The endpoint has no provider, so other attempts at the same event cannot be told.'
  const came = `It came ${times(total)}.`
  if (attempts.length < total) return `${came} The latest ${attempts.length} are listed.`
  if (first?.origin === 'import') return `It was imported ${times(total)}.`
  if (total === 1 && first?.acknowledged) return 'It came once, and was acknowledged.'

  const accepted = attempts.findIndex(({ acknowledged }) => acknowledged)
  const refused = accepted < 0 ? attempts : attempts.slice(0, accepted)
  const repeatCount = accepted < 0 ? 0 : total - accepted - 1
  return [
    came,
    refused.length > 0 && explainRefusals(provider, refused, total),
    accepted >= 0 && `Attempt ${accepted + 1} was acknowledged.`,
    repeatCount > 0 &&
      `It still came ${times(repeatCount)} more: that reply was late or lost, or someone sent the event again.`,
  ]
    .filter(Boolean)
    .join(' ')
}
