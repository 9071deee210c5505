import type { HeaderPair } from '../request'

export interface PastedRequest {
  method: string
  /** Only a path where the text names no host, and null where it names neither. */
  url: string | null
  /** Values hold one character for each byte, as Node gives them. */
  headers: HeaderPair[]
  body: Uint8Array
}

export interface Paste {
  format: 'http' | 'curl' | 'headers'
  request: PastedRequest
  /** What was undone or assumed, a sentence each. */
  notes: string[]
  /** Nothing in the text confirms the body's line ends and its last newline. */
  mayDiffer: boolean
}

/** A request while it is being read. Its strings hold one character for each byte, so that any body fits. */
export interface Draft {
  method?: string
  /** A whole URL, or a path. */
  target?: string
  headers: HeaderPair[]
  body: string
}

/** The message names the cause, in words for whoever pasted. */
export class PasteError extends Error {
  override readonly name = 'PasteError'
}
