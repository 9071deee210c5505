// Browser-safe: the contract and the dashboard share it.

export const AREAS = [
  'key',
  'body',
  'message',
  'algorithm',
  'encoding',
  'url',
  'header',
  'provider',
  'time',
  'address',
] as const
export type Area = (typeof AREAS)[number]

/** Whose signature is explained: the one in the request, or the one that the user's own code computed. */
export const SUBJECTS = ['request', 'app'] as const
export type Subject = (typeof SUBJECTS)[number]

export interface Finding {
  code: string
  area: Area
  /** The supposed fault reproduces the signature exactly, or the signature is right and its age measured. */
  proven: boolean
  summary: string
  fix: string
  subject: Subject
  /** Not proven by a signature, but read straight off the request or the settings, so no guess either. */
  observed?: boolean
  /** Further facts, a sentence each. */
  notes?: string[]
  /** The label of the fix that Hookproof can apply to a stored delivery's endpoint. */
  action?: string
}

/** A window on two signed messages, which starts shortly before their first difference. */
export interface Comparison {
  offsetBytes: number
  expected: { base64: string; sizeBytes: number }
  matched: { base64: string; sizeBytes: number }
}

export interface SearchReport {
  subject: Subject
  /** How many candidate signatures were computed. */
  candidates: number
  /** The budget ran out before the least likely candidates were tried. */
  stoppedEarly: boolean
  /** Kinds of fault that were tried in all their usual forms. Empty once a cause is proven. */
  ruledOut: string[]
  /** Set when the message that matched is not the expected one. */
  comparison: Comparison | null
}

export interface Diagnosis {
  /** Proven ones first, then suspicions, likeliest first. Empty if nothing is wrong. */
  findings: Finding[]
  /** One for each signature that was searched for. */
  searches: SearchReport[]
}
