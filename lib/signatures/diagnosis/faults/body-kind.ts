import { SIGNED, type SearchedKind } from '../fault'
import type { Subject } from '../finding'

type BodyKind = Omit<SearchedKind, 'area' | 'summary' | 'fix'> & { fix?: Partial<Record<Subject, string>> }

/** Rewriting a body as text can take fifty times its size in memory, so a larger one is not rewritten whole. */
export const MAX_REWRITTEN_BYTES = 1024 * 1024

export const PASTED_FIX =
  'Pasting often does this, so the request itself was probably fine. Load the body from a file to be sure.'

/** A fault of the body, whose detail says what was signed in its place. */
export function defineBodyKind(kind: BodyKind): SearchedKind {
  return {
    area: 'body',
    summary: (detail, subject) => `${SIGNED[subject]} ${detail}.`,
    ...kind,
    fix: {
      request: 'Make the sender, and every relay or gateway on the way, pass on the signed bytes unchanged.',
      app: 'Hash the raw bytes of the request, before anything parses or decodes them.',
      ...kind.fix,
    },
  }
}

/** Edits a body as text of one character a byte, so that no other byte changes. */
export const editBytes =
  (edit: (text: string) => string) =>
  (body: Buffer): Buffer =>
    Buffer.from(edit(body.toString('latin1')), 'latin1')
