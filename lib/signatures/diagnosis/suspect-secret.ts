import { checkSecret } from '../judge/check-secret'
import type { DiagnosisInput } from './diagnosis-input'
import type { SearchContext } from './fault'
import type { Finding } from './finding'
import { Matcher } from './matcher'
import { hasField } from './pieces'
import { suspect } from './suspicion'
import { timeOf } from './words'

/** What the endpoint's other deliveries say about its secret. */
function fromHistory({ history, atMs, setup: { provider } }: DiagnosisInput): Finding[] {
  if (!history?.lastMatchAtMs) return []
  const { lastMatchAtMs, nextMatchAtMs, secretAddedAtMs, failures } = history
  const run =
    failures.count > 1
      ? `${failures.count} deliveries have failed since ${timeOf(failures.firstAtMs)}.`
      : null
  if (
    secretAddedAtMs !== null &&
    secretAddedAtMs > lastMatchAtMs &&
    secretAddedAtMs <= failures.firstAtMs &&
    nextMatchAtMs === null
  ) {
    const summary = `Signatures matched until the secret was replaced here at ${timeOf(secretAddedAtMs)}, and none has matched since.`
    return [
      suspect(
        'key_replaced_here',
        summary,
        'The new secret was probably copied wrongly or from another webhook: copy it again.',
        { notes: [run] },
      ),
    ]
  }
  if (nextMatchAtMs !== null && (secretAddedAtMs ?? 0) < atMs) {
    const summary = `The secret matched before this delivery (${timeOf(lastMatchAtMs)}) and after it (${timeOf(nextMatchAtMs)}), so this one probably has another sender.`
    return [
      suspect(
        'key_other_sender',
        summary,
        'Look for a second webhook, a test mode or a CLI that posts to this URL. If there is none, the request is not genuine.',
      ),
    ]
  }
  const summary = `The secret last matched at ${timeOf(lastMatchAtMs)}, so it may have been changed at the sender since.`
  return [
    suspect(
      'key_changed_there',
      summary,
      `See whether the secret was rolled at ${provider.name}, and add the current one here.`,
      { notes: [run] },
    ),
  ]
}

/** Signs in the request itself that its body is no longer what was sent. */
function signsOfChange({ fields, input: { request, wasPasted } }: SearchContext): string[] {
  const declared = fields.header('content-length')?.trim() ?? ''
  const isOtherLength = /^\d{1,12}$/.test(declared) && Number(declared) !== request.body.length
  return [
    isOtherLength && `Content-Length says ${declared} bytes, and the body has ${request.body.length}.`,
    request.body.includes('\ufffd') &&
      'The body holds U+FFFD, the mark of characters lost to a wrong charset.',
    request.body.length === 0 && request.method === 'POST' && 'The body is empty.',
    isOtherLength && wasPasted && 'Pasting, or the tool that it was copied from, may have changed it.',
  ].filter((sign) => typeof sign === 'string')
}

/** The ranked suspicions for a readable signature that nothing reproduces. */
export function suspectSecret(context: SearchContext): Finding[] {
  const { input, provider, start, signatures } = context
  const { history } = input
  const keepBytes = 'Make every relay or gateway on the way pass on the very bytes that were signed.'
  const signsUrl = hasField(start.pieces, 'url', 'host', 'path')
  const isSignedByKey = new Matcher(signatures).isSignedBy(start.toKey(start.secret))
  if (isSignedByKey) {
    const summary =
      'The key is the right one, since it opens the signature, but other content was signed than what arrived.'
    const needsOption =
      hasField(start.pieces, 'option') && 'The webhook ID is signed too: check that it is this webhook’s.'
    return [
      suspect('body_changed', summary, `${keepBytes} Do not trust this request.`, {
        notes: [needsOption, ...signsOfChange(context)],
      }),
    ]
  }

  const where = provider.secret?.hint ?? ''
  const { warnings } = checkSecret(provider, 'verify', start.secret)
  const hasWorked =
    Math.max(history?.lastMatchAtMs ?? 0, history?.nextMatchAtMs ?? 0) > (history?.secretAddedAtMs ?? 0)
  const lookalike =
    !hasWorked &&
    warnings.find((warning) => /^(This looks like|It looks (masked|like a placeholder))/.test(warning))
  const shape = provider.secret?.shape
  const signs =
    isSignedByKey === null && hasField(start.pieces, 'body', 'sortedForm') ? signsOfChange(context) : []
  const hasNeverMatched = history && history.lastMatchAtMs === null && history.nextMatchAtMs === null
  const summary =
    isSignedByKey === false
      ? 'The signature was made with another key than the one given here, or it is damaged.'
      : start.primitive.family === 'token'
        ? 'The token is not this endpoint’s secret, nor a damaged copy of it.'
        : 'The secret is probably not the one that the sender uses; content changed after signing would look the same.'
  const notes = [
    hasNeverMatched && 'No delivery to this endpoint has ever matched.',
    shape &&
      `A secret of ${provider.name} usually ${shape.text}, and ${shape.pattern.test(start.secret) ? 'so does this one' : 'this one does not'}.`,
    'Sandbox and live, each webhook, and a provider’s CLI usually have secrets of their own.',
  ]
  if (lookalike) {
    const cause = `The secret is probably another credential. ${lookalike}`
    return [
      suspect('key_lookalike', cause, `Replace it. ${where}`, { notes: notes.slice(0, 1) }),
      ...fromHistory(input),
    ]
  }
  const urlSummary =
    'The URL is signed too, and the sender may have been given another one than Hookproof sees.'
  return [
    ...(signs.length > 0
      ? [
          suspect('body_changed', 'The body seems to have changed after it was signed.', keepBytes, {
            notes: signs,
          }),
        ]
      : []),
    ...fromHistory(input),
    suspect('key_wrong', summary, `Copy it again. ${where}`.trim(), { notes }),
    ...(signsUrl && isSignedByKey === null
      ? [
          suspect(
            'url_unknown',
            urlSummary,
            'Give Hookproof the public URL exactly as it is entered at the provider.',
          ),
        ]
      : []),
  ]
}
