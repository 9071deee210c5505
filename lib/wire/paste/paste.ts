import type { HeaderPair } from '../request'

export interface PastedRequest {
  method: string
  /** Only a path where the text names no host, and null where it names neither. */
  url: string | null
  /** Values hold one character for each byte, as Node gives them. */
  headers: HeaderPair[]
  body: Uint8Array
}

/**
 * What became of the body's bytes. `exact`: they are quoted or encoded, or fit a stated size. `unconfirmed`: plain text
 * of no stated size. `altered`: they do not fit it. `rebuilt`: written anew from parsed data. `incomplete`: partly missing.
 */
export const BODY_STATES = ['exact', 'unconfirmed', 'altered', 'rebuilt', 'incomplete'] as const
export type BodyState = (typeof BODY_STATES)[number]

export const BODY_STATE_TEXT: Record<BodyState, string> = {
  exact: 'The body’s bytes survived the copy.',
  unconfirmed: 'Nothing in the copy confirms the body’s bytes.',
  altered: 'The copy changed the body’s bytes.',
  rebuilt: 'The copy lost the body’s bytes, so they were rebuilt.',
  incomplete: 'The copy lacks some or all of the body.',
}

export const HOW_TO_COPY =
  'Log the raw body as base64 before anything parses it, or have the sender deliver to a Hookproof endpoint.'

export interface Paste {
  /** What was recognised. It completes "Read as …". */
  form: string
  request: PastedRequest
  bodyState: BodyState
  /** What was undone or assumed, a sentence each. */
  notes: string[]
  /** Other readings of the text, among which only a signature can decide. */
  otherBodies: Uint8Array[]
  otherUrls: string[]
  /** Set where the copy records them. */
  receivedAtMs?: number
  remoteAddress?: string
}

/** One reading of a body. `text` stood in the copy as it is, and `quoted` was escaped or encoded there. */
export interface DraftBody {
  text: string
  source: 'text' | 'quoted' | 'parsed' | 'cut'
  note?: string
}

/** A request while it is being read. Its strings hold one character for each byte, so that any body fits. */
export interface Draft {
  form: string
  method?: string
  /** A whole URL, or a path. */
  target?: string
  otherTarget?: string
  /** Where no header names it. */
  host?: string
  headers: HeaderPair[]
  /** The likeliest first. */
  bodies: DraftBody[]
  receivedAtMs?: number
  remoteAddress?: string
}

/** The message names the cause, in words for whoever pasted. */
export class PasteError extends Error {
  override readonly name = 'PasteError'
}
