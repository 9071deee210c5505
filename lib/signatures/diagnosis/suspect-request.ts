import type { Judgement } from '../judge/judge'
import { describeCheck } from '../providers/verdict'
import type { Fields } from '../scheme/fields'
import { readSignatures } from '../scheme/read-signatures'
import type { DiagnosisInput } from './diagnosis-input'
import type { SearchContext } from './fault'
import { findOtherProviders } from './faults/provider-other'
import type { Finding } from './finding'
import { findMiswritten, suspectShape } from './signature-shape'
import { suspectSecret } from './suspect-secret'
import { suspect } from './suspicion'

const LET_THROUGH =
  'Check that the sender signs its requests, and that no proxy or gateway drops or rewrites the header.'

/** Names the cause of a missing header that the sender may well have sent. */
function noteDroppedName(header: string | undefined): string | undefined {
  if (header === undefined || !/[_.]/.test(header)) return undefined
  return `nginx and some other proxies drop a header with an underscore or a dot in its name, such as ${header}. In nginx, set ignore_invalid_headers off.`
}

function fromReason(
  { setup: { provider } }: DiagnosisInput,
  { reason, checks }: Judgement,
  context: SearchContext | undefined,
): Finding[] {
  const summary = checks[0] ? describeCheck(checks[0]).text : ''
  const where = provider.secret?.hint ?? ''
  switch (reason) {
    case 'no_provider':
      return [
        suspect(
          'provider_unset',
          summary,
          'Choose the provider, or describe a custom scheme, to have signatures checked.',
        ),
      ]
    case 'no_secret':
      return [suspect('key_missing', summary, `Add the secret, then verify again. ${where}`)]
    case 'no_private_key':
    case 'no_option':
      return [suspect('key_missing', summary, 'Add it to the endpoint, then verify again.')]
    case 'secrets_retired':
      return [suspect('key_none_active', summary, `Add the current secret. ${where}`)]
    case 'key_unusable':
      return [suspect('key_unusable', summary, `Replace it. ${where}`)]
    case 'verify_token_mismatch':
      return [
        suspect(
          'key_verify_token',
          summary,
          'Enter the same verify token at the provider and on this endpoint.',
        ),
      ]
    case 'body_undecryptable':
      return [
        suspect(
          'key_private',
          summary,
          'Add the private key whose public half the provider holds, or give the provider this endpoint’s public key.',
        ),
      ]
    case 'body_format':
    case 'body_too_large':
    case 'body_too_complex':
    case 'too_many_items':
      return [
        suspect(
          'body_unreadable',
          summary,
          'Check that the endpoint has the right provider, and that nothing on the way rewrites the body.',
        ),
      ]
    case 'claim_mismatch':
      return [
        summary.includes('URL')
          ? suspect(
              'url_unknown',
              summary,
              'The secret is right. Set the public URL to exactly what the sender calls.',
            )
          : suspect(
              'provider_likely',
              summary,
              'The secret is right. Check that the endpoint has the right provider or scheme.',
            ),
      ]
    case 'chain_untrusted':
      return [suspect('key_wrong', summary, `Check the root certificate. ${where}`)]
    case 'signature_syntax':
      return [suspect('header_unreadable', summary, LET_THROUGH)]
    case 'body_digest_mismatch':
      return [
        suspect(
          'body_changed',
          summary,
          'The secret is right. Make every relay on the way pass on the body unchanged.',
        ),
      ]
    case 'part_missing': {
      const placeholder = checks[0]?.code === 'part_missing' ? checks[0].placeholder : ''
      return [
        suspect(
          'message_incomplete',
          summary,
          'Check that the sender sends it, and that no proxy or gateway drops it.',
          { notes: [noteDroppedName(/^header:([^|]+)/.exec(placeholder)?.[1])] },
        ),
      ]
    }
    case 'signature_missing':
      return [
        suspect('header_missing', summary, LET_THROUGH, {
          notes: [noteDroppedName(provider.scheme?.signature.header), provider.unsignedHint],
        }),
      ]
    case 'timestamp_missing':
      return [
        suspect('header_missing', summary, LET_THROUGH, {
          notes: [noteDroppedName(provider.scheme?.timestamp?.header)],
        }),
      ]
    case 'signature_mismatch':
    case 'token_mismatch': {
      if (!context) return [suspect('key_wrong', summary, `Copy the secret again. ${where}`)]
      const fromShape = suspectShape(context, [])
      return fromShape ? [fromShape] : suspectSecret(context)
    }
    default: {
      const unreadable = suspect('header_unreadable', summary, LET_THROUGH)
      if (!context) return [unreadable]
      const { texts } = readSignatures(context.scheme, context.fields)
      const fromShape = findMiswritten(context, texts) ?? suspectShape(context, texts)
      if (fromShape) return [fromShape]
      return [
        unreadable,
        ...(context.signatures.some(({ isInPlace }) => isInPlace) ? suspectSecret(context) : []),
      ]
    }
  }
}

/** Ranked suspicions for a failure that no fault reproduces. There is always one. */
export function suspectRequest(
  input: DiagnosisInput,
  fields: Fields,
  judgement: Judgement,
  context: SearchContext | undefined,
): Finding[] {
  const { provider } = input.setup
  const own = fromReason(input, judgement, context)
  const other = findOtherProviders(provider, fields).find(({ isClear }) => isClear)?.other
  if (!other) return own
  const summary = `The request has the headers of ${other.name}, but this endpoint is set to ${provider.name}.`
  const fix =
    `Set the endpoint to ${other.name}, with that provider’s secret. ${other.secret?.hint ?? ''}`.trim()
  return [suspect('provider_likely', summary, fix), ...own]
}
