import { checkSecret } from '../judge/check-secret'
import type { DiagnosisInput } from './diagnosis-input'
import type { SearchContext } from './fault'
import { looksSortedOnTheWay } from './faults/json/key-orders'
import { parseJson } from './faults/json/parse-json'
import type { Finding } from './finding'
import { Matcher } from './matcher'
import { hasField } from './pieces'
import { suspect } from './suspicion'
import { timeOf } from './words'

type Explanation = { code: Parameters<typeof suspect>[0]; summary: string; fix: string }

const KEEP_BYTES = 'Make every relay or gateway on the way pass on the body unchanged.'
export const LOCAL_URL = /^https?:\/\/(localhost|127\.|0\.0\.0\.0|\[::1\]|10\.\d|192\.168\.|[\w-]+[:/])/i

/** What the endpoint's other deliveries say about its secret. */
function fromHistory({ history, atMs, setup: { provider } }: DiagnosisInput): Explanation | null {
  if (!history?.lastMatchAtMs) return null
  const { lastMatchAtMs, nextMatchAtMs, secretAddedAtMs, failures } = history
  const where = provider.secret?.hint ?? ''
  const addedAtMs = secretAddedAtMs ?? 0
  if (addedAtMs > lastMatchAtMs && addedAtMs <= failures.firstAtMs && nextMatchAtMs === null) {
    return {
      code: 'key_replaced_here',
      summary: `Signatures matched until the secret was replaced here at ${timeOf(addedAtMs)}, and none has matched since.`,
      fix: `The new secret was probably miscopied, or belongs to another webhook. Copy it again. ${where}`,
    }
  }
  if (nextMatchAtMs !== null && addedAtMs < atMs) {
    return {
      code: 'key_other_sender',
      summary: `The secret matched before this delivery (${timeOf(lastMatchAtMs)}) and after it (${timeOf(nextMatchAtMs)}), so this one probably has another sender.`,
      fix: 'Look for a second webhook, a test mode or a CLI that posts to this URL. If there is none, the request is not genuine.',
    }
  }
  return {
    code: 'key_changed_there',
    summary: `The secret last matched at ${timeOf(lastMatchAtMs)}, so it may have been changed at the sender since.`,
    fix: `Check whether the secret was rotated at ${provider.name}, and add the current one here. ${where}`,
  }
}

/** Signs in the request itself that its body is no longer what was sent. */
function signsOfChange({ fields, input: { request, wasPasted } }: SearchContext): string[] {
  const declared = fields.header('content-length')?.trim() ?? ''
  const isOtherLength = /^\d{1,12}$/.test(declared) && Number(declared) !== request.body.length
  return [
    isOtherLength && `Content-Length says ${declared} bytes, and the body has ${request.body.length}.`,
    request.body.includes('\ufffd') &&
      'The body contains U+FFFD, which stands for characters lost to a wrong charset.',
    request.body.length === 0 && request.method === 'POST' && 'The body is empty.',
    isOtherLength && wasPasted && 'Pasting, or the tool that it was copied from, may have changed it.',
  ].filter((sign) => typeof sign === 'string')
}

const SORTED_KEYS =
  'The JSON’s keys are in alphabetical order, which suggests that something parsed and reordered them.'

/** Only the right RSA key opens a signature, so the content is what differs. */
function blameContent(context: SearchContext): Finding {
  const { start, provider } = context
  const json = hasField(start.pieces, 'body') ? parseJson(start.body) : null
  const summary =
    'The key is right, since it opens the signature, but what was signed differs from what arrived.'
  const reordering =
    json && looksSortedOnTheWay(json, provider)
      ? SORTED_KEYS
      : 'A relay that parses JSON can reorder its keys, and the original order of a large body cannot be recovered.'
  const notes = [
    hasField(start.pieces, 'option') && 'The webhook ID is signed too. Check that it is this webhook’s.',
    ...signsOfChange(context),
    json && reordering,
  ]
  return suspect('body_changed', summary, `${KEEP_BYTES} Do not trust this request.`, { notes })
}

/** One finding about the secret, with all that is known of it. */
function blameSecret({ input, provider, start }: SearchContext, isOtherKey: boolean): Finding {
  const { history } = input
  const { hint: where = '', shape } = provider.secret ?? {}
  const past = fromHistory(input)
  const failures = history?.failures
  const record = [
    history?.lastMatchAtMs === null &&
      history.nextMatchAtMs === null &&
      'No delivery to this endpoint has ever matched.',
    past &&
      failures &&
      failures.count > 1 &&
      `${failures.count} deliveries have failed since ${timeOf(failures.firstAtMs)}.`,
  ]
  const hasWorked =
    Math.max(history?.lastMatchAtMs ?? 0, history?.nextMatchAtMs ?? 0) > (history?.secretAddedAtMs ?? 0)
  const lookalike = checkSecret(provider, 'verify', start.secret).warnings.find((warning) =>
    /^(This looks like|It looks (masked|like a placeholder))/.test(warning),
  )
  if (lookalike && !hasWorked) {
    const summary = `The secret is probably another credential. ${lookalike}`
    return suspect('key_lookalike', summary, `Replace it. ${where}`.trim(), {
      notes: [past?.summary, ...record],
    })
  }
  const otherKey = 'The signature was made with a different key from the one given here, or it is damaged.'
  if (past)
    return suspect(past.code, past.summary, past.fix.trim(), { notes: [isOtherKey && otherKey, ...record] })

  const otherSecret =
    start.primitive.family === 'token'
      ? 'The token is not this endpoint’s secret, nor a damaged copy of it.'
      : 'The secret is probably not the one that the sender uses. Content that changed after signing would look the same.'
  const notes = [
    ...record,
    shape &&
      `A secret of ${provider.name} usually ${shape.text}, and ${shape.pattern.test(start.secret) ? 'so does this one' : 'this one does not'}.`,
    'Sandbox and live, each webhook, and a provider’s CLI usually have secrets of their own.',
  ]
  return suspect('key_wrong', isOtherKey ? otherKey : otherSecret, `Copy it again. ${where}`.trim(), {
    notes,
  })
}

/** The ranked suspicions for a readable signature that nothing reproduces. Evidence of another cause comes first. */
export function suspectSecret(context: SearchContext): Finding[] {
  const { provider, start, signatures, input } = context
  const isSignedByKey = new Matcher(signatures).isSignedBy(start.toKey(start.secret))
  if (isSignedByKey) return [blameContent(context)]
  const findings = [blameSecret(context, isSignedByKey === false)]
  if (isSignedByKey === false) return findings

  if (hasField(start.pieces, 'url', 'host', 'path')) {
    const fix = 'Give Hookproof the public URL exactly as it is entered at the provider.'
    // A secret that has matched here was matched with this URL.
    if (LOCAL_URL.test(start.url) && !input.history?.lastMatchAtMs) {
      const summary = `The URL is signed too, and Hookproof sees a local one, which ${provider.name} cannot have called.`
      findings.unshift(suspect('url_unknown', summary, fix))
    } else {
      const summary =
        'The URL is signed too, and the sender may have called a different one from the one that Hookproof sees.'
      findings.push(suspect('url_unknown', summary, fix))
    }
  }
  if (!hasField(start.pieces, 'body', 'sortedForm')) return findings
  const json = provider.evidence ? parseJson(start.body) : null
  const signs = signsOfChange(context)
  const notes = json && looksSortedOnTheWay(json, provider) ? [...signs, SORTED_KEYS] : signs
  if (notes.length === 0) return findings
  const changed = suspect('body_changed', 'The body may have changed after it was signed.', KEEP_BYTES, {
    notes,
  })
  // The provider may sort the keys of some events itself, so that sign alone is weaker than a wrong secret.
  return signs.length > 0 ? [changed, ...findings] : [...findings, changed]
}
