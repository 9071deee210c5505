// What the preload tells `hookproof run`, as lines of JSON on a socket that only this user can reach.
import type { Framework, RejectedArgument } from '@/lib/signatures/diagnosis/computations/computation'
import type { HeaderPair } from '@/lib/wire/request'

export const SOCKET_VARIABLE = 'HOOKPROOF_RUN_SOCKET'

/** The most that is kept of a body, or of a hashed message. */
export const MAX_KEPT_BYTES = 8 * 1024 * 1024

export interface RequestMessage {
  type: 'request'
  /** Counts the requests of one process or worker. */
  id: number
  arrivedAtMs: number
  method: string
  target: string
  isTls: boolean
  headers: HeaderPair[]
  bodyBase64: string
  /** The body, or a message hashed for this request, was past the limit. */
  isTooLarge: boolean
  /** Null if the app has not answered. */
  status: number | null
  /** The environment variables whose names suggest a secret. */
  variables: [name: string, value: string][]
  framework?: Framework
  rejected?: RejectedArgument
  isBodyParsed: boolean
}

export interface ComputationMessage {
  type: 'computation'
  /** Null outside the handling of a request, as in a queue or a worker. */
  requestId: number | null
  atMs: number
  hash: string
  /** An HMAC's key, or a public key as SPKI. */
  keyBase64: string
  messageBase64: string
  /** How the app had the digest written. */
  encoding?: string
  /** What the app gave a verify function as the signature. */
  signatureBase64?: string
  /** The result of a public-key check. An HMAC has none. */
  isValid?: boolean
  place?: string
}

export type Message = RequestMessage | ComputationMessage | { type: 'listening'; port: number }
