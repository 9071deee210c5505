import { moveCredentials } from '@/lib/runtime/outbound/url-credentials'
import { handlerHypotheses } from '@/lib/signatures/diagnosis/handler-hypotheses'
import type { SigningSetup } from '@/lib/signatures/judge/signing-setup'
import { schemesOf } from '@/lib/signatures/providers/provider'
import { buildSample } from '@/lib/signatures/providers/sample'
import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { signRequest } from '@/lib/signatures/sign/sign-request'
import type { WireRequest } from '@/lib/wire/request'
import type { Shape } from './reshape-body'

/** One way to sign probes. */
export interface Signer {
  /** Its provider has `scheme` as its only form. */
  setup: SigningSetup
  scheme: Scheme
  url: string
  /** Set to sign as a handler with this fault expects. */
  hypothesisId?: string
}

export function withScheme({ setup, url }: Omit<Signer, 'scheme'>, scheme: Scheme): Signer {
  return { url, scheme, setup: { ...setup, provider: { ...setup.provider, scheme, variants: [] } } }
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
  return { ...sample, body: Buffer.from(shape(sample.body.toString())) }
}

export async function signDraft(signer: Signer, draft: WireRequest, atMs = Date.now()): Promise<WireRequest> {
  const genuine = await signRequest(signer.setup, draft, { atMs })
  if (signer.hypothesisId === undefined) return genuine
  const hypotheses = await handlerHypotheses(signer.setup, genuine, atMs)
  // A fault that is not listed leaves this request's signature as it is.
  return hypotheses.find(({ id }) => id === signer.hypothesisId)?.request ?? genuine
}

export const signEvent = (signer: Signer, shape: Shape, atMs?: number): Promise<WireRequest> =>
  signDraft(signer, draftEvent(signer, shape), atMs)
