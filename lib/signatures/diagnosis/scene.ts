import type { Provider } from '../providers/provider'
import type { Fields } from '../scheme/fields'
import type { KeyMaterial } from '../scheme/key'
import type { Scheme } from '../scheme/scheme'
import type { Placeholder } from '../scheme/template'
import type { Case } from './case'
import type { Fault } from './fault'
import type { Subject } from './finding'
import type { Primitive } from './primitives'

export type Piece = string | Placeholder

/** One guess at how a signature was made. */
export interface Attempt {
  secret: string
  toKey: (secret: string) => KeyMaterial | null
  primitive: Primitive
  pieces: Piece[]
  /** The content that is signed: the plaintext, where the scheme signs that. */
  body: Buffer
  timestamp: string | undefined
  url: string
  /** Stands in for a signed header that the request lacks. */
  missingHeader?: string
}

/** One way to read a signature out of the request, with the faults that reading it so supposes. */
export interface Reading {
  bytes: Buffer
  faults: Fault[]
  /** It stands where the scheme expects the signature. */
  isInPlace: boolean
  /** What stood before it, such as `sha512=`. */
  label: string
  /** A timestamp that was written beside it. */
  timestamp?: string
}

/** Where a search starts: one scheme and one secret. */
export interface Scene {
  input: Case
  subject: Subject
  /** The endpoint's own, or the one that the request seems to come from. */
  provider: Provider
  scheme: Scheme
  /** The request's values; for a scheme that signs items, those of the first item that fails. */
  fields: Fields
  keyId: string | null
  start: Attempt
  readings: Reading[]
  /** What starting here already supposes. */
  given: Fault[]
  /** Puts this scene behind the likelier ones. */
  cost: number
  /** Keeps a side line from using up the budget. */
  maxFaultCost?: number
}
