import { moveCredentials } from '@/lib/runtime/outbound/url-credentials'
import type { DigestSpelling } from '@/lib/signatures/diagnosis/digest-spellings'
import { handlerHypotheses } from '@/lib/signatures/diagnosis/handler-hypotheses'
import type { SigningSetup } from '@/lib/signatures/judge/signing-setup'
import { schemesOf } from '@/lib/signatures/providers/provider'
import { buildSample } from '@/lib/signatures/providers/sample'
import { readSignatures } from '@/lib/signatures/scheme/read-signatures'
import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { signRequest } from '@/lib/signatures/sign/sign-request'
import { withHeader, type WireRequest } from '@/lib/wire/request'
import { damageSignature, signedUnitOf } from './damage-signature'
import { isJson, type Shape } from './reshape-body'

/** The rarest digest that is asked for is one in 16. The limit is for a message that is the same in every event. */
const MAX_DRAWS = 400

/** One way to sign probes. */
export interface Signer {
  /** Its provider has `scheme` as its only form. */
  setup: SigningSetup
  scheme: Scheme
  url: string
  /** Set to sign as a handler with this fault expects. */
  hypothesisId?: string
  /** Set to write the digest as a faulty handler expects. */
  spelling?: DigestSpelling
  /** How far the handler's clock is ahead of this machine's. */
  clockOffsetMs?: number
  /** Set to draw events until one has such a digest. */
  wantsDigest?: (digest: Buffer) => boolean
}

export function withScheme(signer: Omit<Signer, 'scheme'>, scheme: Scheme): Signer {
  const { setup } = signer
  return { ...signer, scheme, setup: { ...setup, provider: { ...setup.provider, scheme, variants: [] } } }
}

/** With seconds for milliseconds, or the reverse. Null if the timestamp is not a number. */
export function inOtherUnit(signer: Signer): Signer | null {
  const { timestamp } = signer.scheme
  if (!timestamp || timestamp.unit === 'iso') return null
  const unit = timestamp.unit === 'ms' ? 's' : 'ms'
  return withScheme(signer, { ...signer.scheme, timestamp: { ...timestamp, unit } })
}

export function toleranceSecondsOf({ setup, scheme: { timestamp } }: Signer): number | null {
  return timestamp ? (setup.toleranceSeconds ?? timestamp.toleranceSeconds ?? null) : null
}

/** Each form in which the provider signs, the usual one first. A handler that verifies any of them is right. */
export function signersOf(setup: SigningSetup, url: string): Signer[] {
  return schemesOf(setup.provider)
    .filter(({ when }, index) => index === 0 || !when)
    .flatMap((scheme): Scheme[] => {
      const { timestamp } = scheme
      if (timestamp?.unit !== 'auto') return [scheme]
      return (['ms', 's'] as const).map((unit) => ({ ...scheme, timestamp: { ...timestamp, unit } }))
    })
    .map((scheme) => withScheme({ setup, url }, scheme))
}

/** An unsigned event with fresh ids, so that a handler that deduplicates looks at each probe. */
export function draftEvent({ setup, url }: Signer, shape: Shape): WireRequest {
  const sample = moveCredentials(buildSample(setup.provider, { url, atMs: Date.now() }))
  // The event of a GET is in its query.
  if (sample.body.length === 0) return sample
  const body = shape(sample.body.toString())
  const becameForm = isJson(sample.body.toString()) && !isJson(body)
  const headers = becameForm
    ? withHeader(sample.headers, 'Content-Type', 'application/x-www-form-urlencoded')
    : sample.headers
  return { ...sample, headers, body: Buffer.from(body) }
}

const digestOf = ({ scheme }: Signer, request: WireRequest): Buffer | undefined =>
  readSignatures(scheme, signedUnitOf(scheme, request)).decoded[0]

/** Gives a rightly signed request the signature that the signer's handler expects. */
async function adapt(signer: Signer, genuine: WireRequest): Promise<WireRequest> {
  const { setup, scheme, hypothesisId, spelling } = signer
  const hypotheses =
    hypothesisId === undefined ? [] : await handlerHypotheses(setup, genuine, Date.now(), hypothesisId)
  // A fault that is not listed leaves this request's signature as it is.
  const request = hypotheses.find(({ id }) => id === hypothesisId)?.request ?? genuine
  const digest = spelling && digestOf(signer, request)
  return (digest && damageSignature(scheme, request, () => spelling.write(digest))) ?? request
}

const signRightly = ({ setup, clockOffsetMs = 0 }: Signer, draft: WireRequest, offsetMs = 0) =>
  signRequest(setup, draft, { atMs: Date.now() + clockOffsetMs + offsetMs })

export async function signDraft(signer: Signer, draft: WireRequest): Promise<WireRequest> {
  return adapt(signer, await signRightly(signer, draft))
}

/** A fresh event, dated `offsetMs` after the handler's present. */
export async function signEvent(signer: Signer, shape: Shape, offsetMs = 0): Promise<WireRequest> {
  const { wantsDigest } = signer
  for (let draws = 1; ; draws++) {
    const genuine = await signRightly(signer, draftEvent(signer, shape), offsetMs)
    const digest = wantsDigest && digestOf(signer, genuine)
    if (!digest || wantsDigest(digest) || draws === MAX_DRAWS) return adapt(signer, genuine)
  }
}
