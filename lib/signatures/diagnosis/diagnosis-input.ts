import type { BodyState } from '@/lib/wire/paste/paste'
import type { WireRequest } from '@/lib/wire/request'
import type { SigningSetup } from '../judge/signing-setup'

/** What is known of the endpoint's other live deliveries. */
export interface History {
  /** The last one before this delivery whose signature was right. */
  lastMatchAtMs: number | null
  /** The first one after this delivery whose signature was right. */
  nextMatchAtMs: number | null
  /** The mismatches since `lastMatchAtMs`, up to this one. */
  failures: { count: number; firstAtMs: number }
  /** When the newest active secret was added. */
  secretAddedAtMs: number | null
  /** Arrival less timestamp, for the nearest deliveries whose signature was right. */
  agesMs: number[]
  /** When the same event, with the same timestamp, arrived before. */
  firstSeenAtMs: number | null
}

/** Everything that a diagnosis looks at. */
export interface DiagnosisInput {
  setup: SigningSetup
  request: WireRequest
  /** When the request arrived. */
  atMs: number
  /** The signature that the user's own code computed for this request. */
  appSignature?: string
  /** The body went through a clipboard, which can change its line ends and its last newline. */
  wasPasted?: boolean
  /** Set if the request was imported from a file that may have lost the body's bytes. */
  bodyState?: BodyState
  otherSecrets?: { endpointName: string; value: string }[]
  /** Other URLs by which this endpoint is known. */
  otherUrls?: string[]
  /** Set if the allowlist refused the peer. */
  forbidden?: { address: string | null }
  history?: History
  /** Makes the search a quick one, which first tries the faults that have these codes. */
  knownCodes?: string[]
  /** Called before a candidate copies the body, so that a server can free the earlier copies. */
  beforeCopy?: (sizeBytes: number) => void
}
