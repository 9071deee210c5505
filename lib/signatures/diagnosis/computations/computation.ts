// The terms of `hookproof run`, which sees the key and message of each HMAC or signature check in the user's app.
// The preload bundles this file, so it imports only types.
import type { WireRequest } from '@/lib/wire/request'
import type { Comparison, Finding } from '../finding'

/** One HMAC that the app computed, or one check that it made with a public key. */
export interface Computation {
  /** Node's name for it. Ed25519 has none. */
  hash: string
  /** An HMAC's key, or a public key as SPKI. */
  key: Buffer
  message: Buffer
  /** How the app had the digest written. */
  encoding?: string
  /** What the app gave a verify function as the signature. */
  signature?: Buffer
  /** The result of a public-key check. An HMAC has none. */
  isValid?: boolean
  /** A file and line of the app. */
  place?: string
}

/** A value that Node refused to hash, or to use as a key. */
export interface RejectedArgument {
  role: 'key' | 'message'
  /** As `typeof` names it. */
  type: string
  place?: string
}

/** By their folder in node_modules. One that is built on another comes before it. */
export const FRAMEWORKS = ['next', '@nestjs', 'fastify', 'express'] as const
export type Framework = (typeof FRAMEWORKS)[number]

/** A request as the app got it, and what the app did with it. */
export interface Handling {
  request: WireRequest
  atMs: number
  /** Null if the app has not answered. */
  status: number | null
  /** Those made while it was handled. Most have nothing to do with its signature. */
  computations: Computation[]
  /** Those made at the time in a queue or a worker, which may belong to another request. */
  strays: Computation[]
  /** The app's environment variables that may hold a secret. */
  variables: [name: string, value: string][]
  framework?: Framework
  rejected?: RejectedArgument
  /** A body parser has put an object in place of the bytes. */
  isBodyParsed?: boolean
}

/** Holds no key and no computed signature. */
export interface Explanation {
  providerId: string
  /** The request's path and query. */
  target: string
  /** What the app did to check the signature. Null if nothing was seen. */
  check: { algorithm: string; messageBytes: number; place?: string } | null
  matched: boolean
  findings: Finding[]
  /** Set if the app's message is not the expected one. */
  comparison: Comparison | null
  /** Set if the app's key is only suspected: fingerprints of messages over which it does not give the signature. */
  keyFailsOn?: { hashed: string; expected: string }
}

export const isAccepted = (status: number | null): boolean => status !== null && status >= 200 && status < 300
