import { verifyingKeys, type Key } from '../judge/signing-setup'
import { schemesOf, type Provider } from '../providers/provider'
import { resolveProvider } from '../providers/registry'
import { algorithms } from '../scheme/algorithm'
import type { Fields } from '../scheme/fields'
import { decodeKey } from '../scheme/key'
import { readSignatures } from '../scheme/read-signatures'
import type { Scheme } from '../scheme/scheme'
import { readTimestamp } from '../scheme/timestamp'
import { applies, signedUnits, verify } from '../scheme/verify'
import type { DiagnosisInput } from './diagnosis-input'
import { faultOf, type Fault, type FoundSignature, type SearchContext } from './fault'
import { headerSyntax, messageOption } from './faults/assumed-kinds'
import { inflate, signedUncompressed, type Inflated } from './faults/body-compression'
import { findOtherProviders, providerOther } from './faults/provider-other'
import { findAppSignatures, findSignatures } from './find-signatures'
import type { Subject } from './finding'
import { piecesOf, signsFieldsOrSecret, signsPlaintext } from './pieces'
import { primitiveOf } from './primitives'
import { fieldListOf } from './signed-fields'

const MAX_SECRETS = 4

type ProviderToTry = Pick<SearchContext, 'provider' | 'assumed' | 'cost' | 'maxFaultCost'>

/** The endpoint's provider as it is set and with each option flipped, and those that the request looks like. */
function providersToTry({ setup }: DiagnosisInput, fields: Fields, subject: Subject): ProviderToTry[] {
  const { provider, options } = setup
  const flipped = provider.choices.map(({ name, label }) => {
    const changed = { ...options, [name]: !options[name] }
    const other = resolveProvider(provider.id, changed)
    const autoFix = { label: `Turn ${options[name] ? 'off' : 'on'} “${label}”`, options: changed }
    const detail = `${other.scheme?.message}, but this endpoint expects ${provider.scheme?.message}`
    return { provider: other, assumed: [faultOf(messageOption, detail, autoFix)], cost: 1, maxFaultCost: 2 }
  })
  const tried: ProviderToTry[] = [...flipped, { provider, assumed: [], cost: 0 }]
  if (subject === 'app') return tried

  const others = findOtherProviders(provider, fields).map(({ other, isClear }) => {
    const detail = `${other.name}, but this endpoint is set to ${provider.name}`
    const autoFix = { label: `Switch to ${other.name}`, provider: other.id }
    return { provider: other, assumed: [faultOf(providerOther, detail, autoFix)], cost: isClear ? 0 : 2 }
  })
  return [...others.filter(({ cost }) => cost === 0), ...tried, ...others.filter(({ cost }) => cost > 0)]
}

/** The provider's schemes that have a signature in the request, or else all that could apply to it. */
function schemesToTry(provider: Provider, fields: Fields): Scheme[] {
  const possible = schemesOf(provider).filter(
    (scheme) => applies(scheme, fields) && signedUnits(scheme, fields).length > 0,
  )
  const having = (test: (read: ReturnType<typeof readSignatures>) => boolean): Scheme[] =>
    possible.filter((scheme) =>
      signedUnits(scheme, fields).some((unit) => test(readSignatures(scheme, unit))),
    )
  let likely = having(({ texts }) => texts.length > 0)
  if (likely.length === 0) likely = having(({ isPresent }) => isPresent)
  if (likely.length === 0) likely = possible
  if (having(({ decoded }) => decoded.length > 0).length > 0) return likely
  // An unreadable value in a variant's header may be the main scheme's signature under that name.
  return [...new Set([...likely, ...possible.slice(0, 1)])]
}

/**
 * Gateways put signatures of several hashes or orders into one field. Only the variant that the sender used is
 * right, so code that follows another one must not pass as faultless.
 */
function variantsInUse(schemes: Scheme[], fields: Fields, key: Key | undefined): Scheme[] {
  if (schemes.length < 2 || !schemes.every(signsFieldsOrSecret)) return schemes
  const readable = schemes.filter((scheme) => readSignatures(scheme, fields).decoded.length > 0)
  const verified = readable.filter((scheme) => key && verify(scheme, fields, [key.value]).outcome === 'match')
  return [verified, readable].find(({ length }) => length > 0) ?? schemes
}

/** The first few active keys, or for the app's signature only one. Without any, the search has an empty secret. */
function keysToTry(
  { setup }: DiagnosisInput,
  subject: Subject,
  matchedKeyId?: string | null,
): (Key | undefined)[] {
  const active = verifyingKeys(setup)
  if (subject === 'app') return [active.find(({ id }) => id === matchedKeyId) ?? active[0]]
  return active.length > 0 ? active.slice(0, MAX_SECRETS) : [undefined]
}

/** The request's values or, if the scheme signs each item, those of the first item that fails. */
function failingUnit(scheme: Scheme, request: Fields, secret: string): Fields {
  const units = signedUnits(scheme, request)
  if (units.length <= 1) return units[0] ?? request
  return (
    units.find((unit) => verify({ ...scheme, items: undefined }, unit, [secret]).fault) ?? units[0] ?? request
  )
}

/** If a timestamp such as `t=…` cannot be read, a number that stands beside the signature takes its place. */
function findTimestamp(
  scheme: Scheme,
  fields: Fields,
  signatures: FoundSignature[],
): { text?: string; faults: Fault[] } {
  const own = readTimestamp(scheme, fields)
  const entry = scheme.timestamp?.entry
  const beside = signatures.find(({ timestamp }) => timestamp)
  if (!entry || own?.ms != null || !beside) return { text: own?.text, faults: [] }

  const ownText = own?.text ?? ''
  const hasFraction = /^\d+\.\d+$/.test(ownText)
  const isNumberOrDate = /^[\d.]+$|^\d{4}-/.test(ownText)
  const isReported = beside.faults.some(({ kind }) => kind.area === 'header')
  return {
    text: hasFraction ? ownText : beside.timestamp,
    faults: isNumberOrDate || isReported ? [] : [faultOf(headerSyntax, `timestamp should follow ${entry}`)],
  }
}

function contextOf(
  base: ProviderToTry & Pick<SearchContext, 'input' | 'subject' | 'scheme'>,
  request: Fields,
  key: Key | undefined,
): SearchContext {
  const { input, subject, scheme } = base
  const secret = key?.value ?? ''
  const fields = failingUnit(scheme, request, secret)
  const signatures =
    subject === 'app' ? findAppSignatures(scheme, input.appSignature ?? '') : findSignatures(scheme, fields)
  const timestamp = findTimestamp(scheme, fields, signatures)
  const { family, hash } = algorithms[scheme.algorithm]
  const plaintext = signsPlaintext(scheme) ? fields.context.plaintext : undefined
  return {
    ...base,
    assumed: [...base.assumed, ...timestamp.faults],
    fields,
    keyId: key?.id ?? null,
    signatures,
    start: {
      secret,
      toKey: (text) => decodeKey(scheme, text, { fields }),
      primitive: primitiveOf(family, hash),
      pieces: piecesOf(scheme, fields),
      ...(scheme.escape && !scheme.jws && { escape: scheme.escape }),
      ...(scheme.fields && !scheme.jws && { fieldList: fieldListOf(scheme, fields) }),
      body: plaintext ?? input.request.body,
      timestamp: timestamp.text,
      url: input.request.url,
    },
  }
}

/** A compressed body is searched a second time, inflated. Contexts share the result, which can be large. */
function withInflated(context: SearchContext, known: Map<Buffer, Inflated | null>): SearchContext[] {
  const { start, fields, assumed, cost } = context
  if (!known.has(start.body)) known.set(start.body, inflate(start.body, fields.header('content-encoding')))
  const inflated = known.get(start.body)
  if (!inflated) return [context]
  const faults = [...assumed, signedUncompressed(inflated, context.subject)]
  return [context, { ...context, start: { ...start, body: inflated.body }, assumed: faults, cost: cost + 1 }]
}

/** A context for each provider, scheme and key. `matchedKeyId` is the key that verified the request, if any did. */
export function searchContextsOf(
  input: DiagnosisInput,
  fields: Fields,
  subject: Subject,
  matchedKeyId?: string | null,
): SearchContext[] {
  const keys = keysToTry(input, subject, matchedKeyId)
  const contexts: SearchContext[] = []
  for (const tried of providersToTry(input, fields, subject)) {
    for (const scheme of variantsInUse(schemesToTry(tried.provider, fields), fields, keys[0])) {
      for (const [index, key] of keys.entries()) {
        const cost = index === 0 ? tried.cost : tried.cost + 1
        contexts.push(contextOf({ ...tried, cost, input, subject, scheme }, fields, key))
      }
    }
  }
  const inflated = new Map<Buffer, Inflated | null>()
  return contexts.flatMap((context) => withInflated(context, inflated))
}
