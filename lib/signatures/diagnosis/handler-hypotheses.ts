import type { WireRequest } from '@/lib/wire/request'
import { openRequest } from '../judge/open-body'
import { activeKeys, type SigningSetup } from '../judge/signing-setup'
import { computeDigest } from '../scheme/digest'
import { encodeSignature } from '../scheme/encoding'
import { decodeSigningKey } from '../scheme/key'
import { writeSignature } from '../scheme/write-signature'
import { CandidateBuilder } from './candidate-builder'
import { faultOf, toFinding, type Fault, type SearchContext, type SearchedFault } from './fault'
import { encodingOther, headerSyntax } from './faults/assumed-kinds'
import { faultsOf } from './faults/index'
import type { Finding } from './finding'
import { searchContextsOf } from './search-contexts'

export interface Hypothesis {
  /** A fault keeps its id from one request to the next, if they have the same shape. */
  id: string
  finding: Finding
  /** The same request, with the signature that a handler with this fault computes for it. */
  request: WireRequest
}

const MAX_COST = 3
/** The first two are faults of Hookproof's own settings, and no signature can satisfy the others. */
const UNLIKELY = new Set([
  'key_damaged_here',
  'key_other_endpoint',
  'key_from_request',
  'message_own_signature',
])

function digestOf(context: SearchContext, faults: SearchedFault[]): Buffer | null {
  const builder = new CandidateBuilder(context)
  const candidate = builder.candidateOf(faults)
  const body = builder.bodyOf(faults, candidate.body)
  const parts = body && builder.partsOf({ ...candidate, body })
  if (!parts) return null
  const { compute, algorithm } = candidate.primitive
  if (compute) {
    const key = builder.keyOf(candidate)
    return key && compute(key as Buffer, parts)
  }
  // A fault in the handler's public key has no private key to go with it.
  if (!algorithm || faults.some(({ kind }) => kind.area === 'key')) return null
  const privateKey = activeKeys(context.input.setup, 'testPrivateKey')
    .map(({ value }) => decodeSigningKey({ algorithm }, value))
    .find(Boolean)
  return privateKey ? computeDigest(algorithm, privateKey, parts) : null
}

/** Ways to write the right digest wrongly. */
function* miswritten({ scheme: { signature } }: SearchContext, digest: Buffer): Generator<[Fault, string]> {
  const { prefix = '', encoding } = signature
  if (encoding === 'text') return
  const hex = digest.toString('hex')
  const texts = {
    hex,
    base64: digest.toString('base64'),
    'upper-case hex': hex.toUpperCase(),
    'base64 of the hex text': btoa(hex),
    base64url: digest.toString('base64url'),
  }
  for (const [name, text] of Object.entries(texts))
    yield [faultOf(encodingOther, `${name}, but the scheme expects ${encoding}`), prefix + text]
  const kind = {
    ...headerSyntax,
    summary: () => `Your code compares the whole header with a signature that lacks the prefix ${prefix}.`,
    fix: 'Remove the prefix from the header’s value before you compare.',
  }
  yield [faultOf(kind, ''), encodeSignature(digest, signature)]
}

/**
 * The likely ways in which a handler hashes a rightly signed request wrongly, likeliest first. A handler that
 * refuses the request and accepts one of these has that fault. No two have the same signature, and none the right one.
 * With a `wantedId`, other kinds of fault than that one's are not worked out.
 */
export async function handlerHypotheses(
  setup: SigningSetup,
  request: WireRequest,
  atMs: number,
  wantedId?: string,
): Promise<Hypothesis[]> {
  const { fields } = await openRequest(setup, request)
  const contexts = searchContextsOf({ setup, request, atMs }, fields, 'app')
  const [context, ...others] = contexts.sort((one, other) => one.cost - other.cost)
  const right = context && digestOf(context, [])
  if (!context || !right) return []
  const { signature } = context.scheme
  const write = (digest: Buffer | null): string | null =>
    digest && (signature.prefix ?? '') + encodeSignature(digest, signature)
  // Handlers get the body wrong most often, so its faults come before others of the same cost.
  const rank = ({ kind, cost }: Fault): number => (kind.area === 'body' ? cost - 0.5 : cost)
  const codes = wantedId?.split(' ', 1)
  const faults = faultsOf({ ...context, maxFaultCost: MAX_COST }, codes)
    .filter(({ kind, cost }) => cost <= MAX_COST && !UNLIKELY.has(kind.code))
    .sort((one, other) => rank(one) - rank(other))
  const hashed = (fault: SearchedFault): [Fault, string | null] => [fault, write(digestOf(context, [fault]))]
  const entries: [Fault | undefined, string | null][] = [
    ...faults.filter((fault) => rank(fault) < 1).map(hashed),
    ...others.map((other): [Fault | undefined, string | null] => [
      other.assumed[0],
      write(digestOf(other, [])),
    ]),
    ...miswritten(context, right),
    ...faults.filter((fault) => rank(fault) >= 1).map(hashed),
  ]
  const seen = new Set([write(right), null])
  const counts = new Map<string, number>()
  return entries.flatMap(([fault, entry]) => {
    // A header cannot carry control characters, which a damaged plain token may have.
    if (!fault || entry === null || /[^!-~]/.test(entry)) return []
    const finding = toFinding(fault, 'app')
    const name = `${finding.code} ${finding.summary.replace(/\d{4}[\d:.TZ+ -]*/g, '')}`
    // Repeats are counted too, so that an id does not depend on which other kinds were worked out.
    counts.set(name, (counts.get(name) ?? 0) + 1)
    if (seen.has(entry)) return []
    seen.add(entry)
    return {
      id: `${name} ${counts.get(name)}`,
      finding,
      request: writeSignature(context.scheme, context.fields, entry, context.start.timestamp),
    }
  })
}
