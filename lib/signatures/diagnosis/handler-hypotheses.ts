import type { WireRequest } from '@/lib/wire/request'
import { openRequest } from '../judge/open-body'
import { activeKeys, type SigningSetup } from '../judge/signing-setup'
import { computeDigest } from '../scheme/digest'
import { encode } from '../scheme/encoding'
import { decodeSigningKey } from '../scheme/key'
import { writeField } from '../scheme/write-field'
import { faultOf, type Fault, type SearchedFault } from './fault'
import { encodingOther } from './faults/encoding-other'
import { headerSyntax } from './faults/header-syntax'
import { faultsOf } from './faults/index'
import type { Finding } from './finding'
import type { Scene } from './scene'
import { scenesOf } from './scenes'
import { Signer } from './signer'
import { toFinding } from './to-finding'

export interface Hypothesis {
  /** The same for the same fault, over requests of the same shape. */
  id: string
  finding: Finding
  /** The same request, with the signature that a handler with this fault computes for it. */
  request: WireRequest
}

const MAX_COST = 3
/** A handler that gets these wrong has nothing to do with the request at hand. */
const UNLIKELY = new Set(['key_damaged_here', 'key_other_endpoint'])

function digestOf(scene: Scene, faults: SearchedFault[]): Buffer | null {
  const signer = new Signer(scene)
  const attempt = signer.attemptOf(faults)
  const body = signer.bodyOf(faults, attempt.body)
  const parts = body && signer.partsOf({ ...attempt, body })
  const { compute, algorithm } = attempt.primitive
  const key = compute
    ? signer.keyOf(attempt)
    : algorithm &&
      !faults.some(({ kind }) => kind.area === 'key') &&
      activeKeys(scene.input.setup, 'testPrivateKey')
        .map(({ value }) => decodeSigningKey({ algorithm }, value))
        .find(Boolean)
  if (!key || !parts) return null
  return compute ? compute(key as Buffer, parts) : algorithm ? computeDigest(algorithm, key, parts) : null
}

/** Ways to write the right digest wrongly. */
function* miswritten({ scheme: { signature } }: Scene, digest: Buffer): Generator<[Fault, string]> {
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
    yield [faultOf(encodingOther, `${name}, where ${encoding} is expected`), prefix + text]
  const kind = {
    ...headerSyntax,
    summary: () => `Your code compares the whole header with a signature that lacks the prefix ${prefix}.`,
  }
  yield [
    {
      kind,
      change: { cost: 0, detail: '', fix: 'Remove the prefix from the header’s value before you compare.' },
    },
    encode(digest, encoding),
  ]
}

/**
 * The likely ways in which a handler hashes a rightly signed request wrongly, likeliest first. A handler that
 * refuses the request and accepts one of these has that fault. No two have the same signature, and none the right one.
 */
export async function handlerHypotheses(
  setup: SigningSetup,
  request: WireRequest,
  atMs: number,
): Promise<Hypothesis[]> {
  const { fields } = await openRequest(setup, request)
  const [scene, ...others] = scenesOf({ setup, request, atMs }, fields, 'app', null).sort(
    (one, other) => one.cost - other.cost,
  )
  const right = scene && digestOf(scene, [])
  if (!scene || !right) return []
  const { signature, timestamp } = scene.scheme
  const write = (digest: Buffer | null): string | null =>
    digest && (signature.prefix ?? '') + encode(digest, signature.encoding)
  const rank = ({ kind, change }: SearchedFault): number => change.cost - (kind.area === 'body' ? 0.5 : 0)
  const faults = faultsOf(scene)
    .filter(({ kind, change }) => change.cost <= MAX_COST && !UNLIKELY.has(kind.code))
    .sort((one, other) => rank(one) - rank(other))
  const hashed = (fault: SearchedFault): [Fault, string | null] => [fault, write(digestOf(scene, [fault]))]
  const entries: [Fault | undefined, string | null][] = [
    ...faults.filter((fault) => rank(fault) < 1).map(hashed),
    ...others.map((other): [Fault | undefined, string | null] => [
      other.given[0],
      write(digestOf(other, [])),
    ]),
    ...miswritten(scene, right),
    ...faults.filter((fault) => rank(fault) >= 1).map(hashed),
  ]
  const seen = new Set([write(right), null])
  const counts = new Map<string, number>()
  return entries.flatMap(([fault, entry]) => {
    // A header cannot carry control characters, which a damaged plain token may have.
    if (!fault || entry === null || seen.has(entry) || /[^!-~]/.test(entry)) return []
    seen.add(entry)
    const value = timestamp?.entry
      ? timestamp.entry + scene.start.timestamp + signature.separator + entry
      : entry
    const finding = toFinding(fault, 'app')
    const name = `${finding.code} ${finding.summary.replace(/\d{4}[\d:.TZ+ -]*/g, '')}`
    counts.set(name, (counts.get(name) ?? 0) + 1)
    return { id: `${name} ${counts.get(name)}`, finding, request: writeField(scene.fields, signature, value) }
  })
}
