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
import type { Case } from './case'
import { faultOf } from './fault'
import { bodyCompression, inflate } from './faults/body-compression'
import { headerSyntax } from './faults/header-syntax'
import { messageOption } from './faults/message-option'
import { findOtherProviders, providerOther } from './faults/provider-other'
import type { Subject } from './finding'
import { piecesOf, signsPlaintext } from './pieces'
import { primitiveOf } from './primitives'
import { appReadingsOf, readingsOf } from './readings'
import type { Scene } from './scene'

const MAX_SECRETS = 4

type Lead = Pick<Scene, 'provider' | 'given' | 'cost' | 'maxFaultCost'>

/** The endpoint as it is set, with each of its switches flipped, and the providers that the request looks like. */
function leadsOf({ setup: { provider, options } }: Case, fields: Fields, subject: Subject): Lead[] {
  const flipped = provider.choices.map(({ name, label }) => {
    const changed = { ...options, [name]: !options[name] }
    const other = resolveProvider(provider.id, changed)
    const remedy = { label: `Turn ${options[name] ? 'off' : 'on'} “${label}”`, options: changed }
    const detail = `${other.scheme?.message}, where this endpoint expects ${provider.scheme?.message}`
    return { provider: other, given: [faultOf(messageOption, detail, remedy)], cost: 1, maxFaultCost: 2 }
  })
  const others = (subject === 'app' ? [] : findOtherProviders(provider, fields)).map(({ other, isClear }) => {
    const detail = `${other.name}, but this endpoint is set to ${provider.name}`
    const remedy = { label: `Switch to ${other.name}`, provider: other.id }
    return { provider: other, given: [faultOf(providerOther, detail, remedy)], cost: isClear ? 0 : 2 }
  })
  return [
    ...others.filter(({ cost }) => cost === 0),
    ...flipped,
    { provider, given: [], cost: 0 },
    ...others.filter(({ cost }) => cost > 0),
  ]
}

/** The forms that the request is signed in, or else those that it could be in. */
function likelySchemes(provider: Provider, fields: Fields): Scheme[] {
  const possible = schemesOf(provider).filter(
    (scheme) => applies(scheme, fields) && signedUnits(scheme, fields).length > 0,
  )
  const having = (test: (scheme: Scheme, unit: Fields) => boolean): Scheme[] =>
    possible.filter((scheme) => signedUnits(scheme, fields).some((unit) => test(scheme, unit)))
  const likeliest = [
    having((scheme, unit) => readSignatures(scheme, unit).texts.length > 0),
    having((scheme, unit) => readSignatures(scheme, unit).isPresent),
  ]
  const present = likeliest.find(({ length }) => length > 0) ?? possible
  // What stands unreadable in a variant's header may be the main signature under that name.
  const isReadable = having((scheme, unit) => readSignatures(scheme, unit).decoded.length > 0).length > 0
  return isReadable ? present : [...new Set([...present, ...possible.slice(0, 1)])]
}

function sceneOf(
  input: Case,
  request: Fields,
  subject: Subject,
  lead: Lead,
  scheme: Scheme,
  key: Key | undefined,
): Scene {
  const secret = key?.value ?? ''
  const units = signedUnits(scheme, request)
  const failing =
    units.length > 1 && units.find((one) => verify({ ...scheme, items: undefined }, one, [secret]).fault)
  const fields = failing || (units[0] ?? request)
  const readings =
    subject === 'app' ? appReadingsOf(scheme, input.appSignature ?? '') : readingsOf(scheme, fields)
  const timestamp = readTimestamp(scheme, fields)
  const beside =
    scheme.timestamp?.entry && timestamp?.ms == null ? readings.find((one) => one.timestamp) : undefined
  const isOnlyFault =
    beside?.faults.every(({ kind }) => kind.area !== 'header') &&
    !/^[\d.]+$|^\d{4}-/.test(timestamp?.text ?? '')
  const { family, hash } = algorithms[scheme.algorithm]
  const keepsOwn = /^\d+\.\d+$/.test(timestamp?.text ?? '')
  return {
    ...lead,
    given: isOnlyFault
      ? [...lead.given, faultOf(headerSyntax, `timestamp should follow ${scheme.timestamp?.entry}`)]
      : lead.given,
    input,
    subject,
    scheme,
    fields,
    keyId: key?.id ?? null,
    readings,
    start: {
      secret,
      toKey: (text) => decodeKey(scheme, text),
      primitive: primitiveOf(family, hash),
      pieces: piecesOf(scheme, fields),
      body: (signsPlaintext(scheme) && fields.context.plaintext) || input.request.body,
      timestamp: (!keepsOwn && beside?.timestamp) || timestamp?.text,
      url: input.request.url,
    },
  }
}

/** A compressed body is also searched as it is once inflated. */
function withInflated(scene: Scene): Scene[] {
  const inflated = inflate(scene.start.body, scene.fields.header('content-encoding'))
  if (!inflated) return [scene]
  const fault = faultOf(
    bodyCompression,
    `the body uncompressed, and it arrived compressed with ${inflated.coding}`,
  )
  return [
    scene,
    {
      ...scene,
      start: { ...scene.start, body: inflated.body },
      given: [...scene.given, fault],
      cost: scene.cost + 1,
    },
  ]
}

/** Where to search from. `matchedKeyId` is the key that the request's own signature matched, if any did. */
export function scenesOf(
  input: Case,
  fields: Fields,
  subject: Subject,
  matchedKeyId: string | null,
): Scene[] {
  const active = verifyingKeys(input.setup)
  const matched = active.find(({ id }) => id === matchedKeyId)
  const keys =
    subject === 'app'
      ? [matched ?? active[0]]
      : active.length > 0
        ? active.slice(0, MAX_SECRETS)
        : [undefined]
  return leadsOf(input, fields, subject)
    .flatMap((lead) =>
      likelySchemes(lead.provider, fields).flatMap((scheme) =>
        keys.map((key, index) =>
          sceneOf(input, fields, subject, { ...lead, cost: lead.cost + Math.min(index, 1) }, scheme, key),
        ),
      ),
    )
    .flatMap(withInflated)
}
