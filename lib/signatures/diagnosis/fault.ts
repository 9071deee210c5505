import type { ProviderOptions } from '../providers/options'
import type { Scheme } from '../scheme/scheme'
import type { Area, Subject } from './finding'
import type { Attempt, Scene } from './scene'

/** In the order in which changes apply. A candidate has at most one change in each. */
export const SLOTS = [
  'secret',
  'keyForm',
  'algorithm',
  'message',
  'timestamp',
  'header',
  'url',
  'content',
  'lines',
  'edges',
  'charset',
  'bom',
  'wrapping',
] as const
export type Slot = (typeof SLOTS)[number]

/** A fix that Hookproof can apply. It may hold a secret, so it never leaves the server. */
export type Remedy = { label: string } & (
  | { secret: string; replacesKeyId: string | null }
  | { provider: string }
  | { options: ProviderOptions }
  | { scheme: Partial<Scheme> }
  | { publicUrl: string }
  | { toleranceSeconds: number }
  | { allowIp: string }
)

/** One instance of a kind of fault. */
export interface Change {
  /** From 1 (met every day) to 5 (rare). Anything dearer is a long shot, and is only tried alone. */
  cost: number
  /** Completes the kind's summary. It never holds a secret. */
  detail: string | (() => string)
  set?: Partial<Attempt>
  /** Null if it does not apply to this body. */
  body?: (body: Buffer) => Buffer | null
  /** Replaces the kind's fix. */
  fix?: string
  remedy?: Remedy
}

export interface Kind {
  code: string
  area: Area
  summary: (detail: string, subject: Subject) => string
  fix: Record<Subject, string>
}

/** A kind whose instances the search tries one by one. */
export interface SearchedKind extends Kind {
  slot: Slot
  /** Its name in the list of what was ruled out. */
  label: string
  /** How long making one of its bodies takes, in hashings of that body. */
  effort?: number
  vary: (scene: Scene) => Iterable<Change>
}

export interface Fault {
  kind: Kind | SearchedKind
  change: Change
}

export interface SearchedFault extends Fault {
  kind: SearchedKind
}

export const faultOf = (kind: Kind, detail: string, remedy?: Remedy): Fault => ({
  kind,
  change: { cost: 0, detail, remedy },
})

/** Opens a summary. */
export const SIGNED: Record<Subject, string> = { request: 'The sender signed', app: 'Your code hashed' }
export const SIGNER: Record<Subject, string> = { request: 'The sender', app: 'Your code' }
