// The terms of a diagnosis. To add a kind of fault, write a `SearchedKind` in `faults/`, add it to the list
// in `faults/index.ts`, and describe its code in `docs/findings.md`.
import type { ProviderOptions } from '../providers/registry'
import type { Provider } from '../providers/provider'
import type { Fields } from '../scheme/fields'
import type { KeyMaterial } from '../scheme/key'
import type { Scheme } from '../scheme/scheme'
import type { DiagnosisInput } from './diagnosis-input'
import type { Area, Finding, Subject } from './finding'
import type { Piece } from './pieces'
import type { Primitive } from './primitives'
import type { FieldRules } from './signed-fields'

/** One guess at how a signature was made. The search computes its signature and compares. */
export interface Candidate extends FieldRules {
  secret: string
  toKey: (secret: string) => KeyMaterial | null
  primitive: Primitive
  pieces: Piece[]
  /** Filters for every piece, the secret included. */
  escape?: Scheme['escape']
  /** The content that is signed. For a scheme that signs the plaintext, it is the plaintext. */
  body: Buffer
  timestamp: string | undefined
  url: string
  /** The value to use for a signed header that the request lacks. */
  missingHeader?: string
}

/** One specific mistake, such as a line feed after the secret. It is proven when it reproduces the signature. */
export interface Fault {
  kind: FaultKind
  /** How unlikely it is, from 1 (met every day) to 5 (rare). Above 5, it is only tried alone. */
  cost: number
  /** Completes the kind's summary. It never holds a secret. */
  detail: string | (() => string)
  /** What the fault changes in the candidate, other than its body. */
  set?: Partial<Candidate>
  /** What the fault does to the body. It returns null if it does not apply to this body. */
  body?: (body: Buffer) => Buffer | null
  /** Replaces the kind's advice. */
  fix?: string | (() => string | undefined)
  /** The message that matched holds a credential, so it is not shown. */
  signsCredentials?: boolean
  autoFix?: AutoFix
}
export type BareFault = Omit<Fault, 'kind'>
export type SearchedFault = Fault & { kind: SearchedKind }

/** The faults that share a finding's code and wording. */
export interface FaultKind {
  code: string
  area: Area
  summary: (detail: string, subject: Subject) => string
  fix: string | Record<Subject, string>
}

/** A kind whose faults the search tries one by one. */
export interface SearchedKind extends FaultKind {
  step: (typeof SIGNING_STEPS)[number]
  /** Its name in the list of what was ruled out. */
  label: string
  /** How long it takes to change a body, as a multiple of the time to hash that body. */
  effort?: number
  generate: (context: SearchContext) => Iterable<BareFault>
}

/** What a fault can alter, in the order in which faults apply. A candidate has at most one fault in each. */
// prettier-ignore
export const SIGNING_STEPS = [
  'secret', 'keyForm', 'algorithm', 'message', 'timestamp', 'header', 'url',
  'fieldChoice', 'emptyFields', 'fieldOrder', 'escaping',
  'content', 'lines', 'edges', 'charset', 'bom', 'wrapping',
] as const

/** One provider, scheme and secret under which the request is searched. */
export interface SearchContext {
  input: DiagnosisInput
  subject: Subject
  provider: Provider
  scheme: Scheme
  /** The request's values. If the scheme signs items, they are those of the first item that fails. */
  fields: Fields
  keyId: string | null
  /** The candidate without any fault. */
  start: Candidate
  signatures: FoundSignature[]
  /** The faults that this context takes for granted, such as another provider than the endpoint's. */
  assumed: Fault[]
  /** It is added to the cost of every fault, so that likelier contexts are searched first. */
  cost: number
  /** Keeps an unlikely context from using up the budget. */
  maxFaultCost?: number
}

/** A value in the request that could be the signature, decoded. */
export interface FoundSignature {
  bytes: Buffer
  /** The faults that its place, syntax or encoding implies. */
  faults: Fault[]
  /** It stands where the scheme expects the signature. */
  isInPlace: boolean
  /** What stood before it, such as `sha512=`. */
  label: string
  /** A timestamp that was written beside it. */
  timestamp?: string
}

/** A fix that Hookproof can apply to the endpoint. It may hold a secret, so it never leaves the server. */
export type AutoFix = { label: string } & (
  | { secret: string; replacesKeyId: string | null }
  | { provider: string }
  | { options: ProviderOptions }
  | { scheme: Partial<Scheme> }
  | { publicUrl: string }
  | { toleranceSeconds: number }
  | { allowIp: string }
)

/** The opening words of a summary. */
export const SIGNED: Record<Subject, string> = { request: 'The sender signed', app: 'Your code hashed' }
export const SIGNER: Record<Subject, string> = { request: 'The sender', app: 'Your code' }

/** Leads advice that only whoever wrote the sender can follow. */
export const adviceFor = (subject: Subject, step: string): string =>
  subject === 'app' ? step : `The sender’s signing code must change. ${step}`

/** A fault that is read off the request, and so costs the search nothing. */
export function faultOf(kind: FaultKind, detail: string, autoFix?: AutoFix): Fault {
  return { kind, cost: 0, detail, autoFix }
}

export function toFinding({ kind, detail, fix }: Fault, subject: Subject, proven = true): Finding {
  const ownFix = typeof fix === 'function' ? fix() : fix
  return {
    code: kind.code,
    area: kind.area,
    proven,
    summary: kind.summary(typeof detail === 'string' ? detail : detail(), subject),
    fix: ownFix ?? (typeof kind.fix === 'string' ? kind.fix : kind.fix[subject]),
    subject,
  }
}
