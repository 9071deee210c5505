import { toByteText } from '../text/byte-text'
import { decodeText, sniffEncoding } from '../text/decode-text'
import { isSigned } from './log/read-log'
import { PasteError, type Paste } from './paste'
import { readDrafts } from './read-drafts'
import { settleDraft } from './settle-draft'

export { PasteError, type Paste }

export const MAX_PASTE_BYTES = 48 * 1024 * 1024

function readInput(input: string | Uint8Array, notes: string[]): string {
  if (input.length > MAX_PASTE_BYTES) throw new PasteError('The request is larger than 48 MiB.')
  if (typeof input === 'string' || sniffEncoding(input) === 'utf-8') return toByteText(input)
  const text = decodeText(input)
  if (text === null)
    throw new PasteError('The file starts as UTF-16 text, but does not go on as such. Save it as UTF-8.')
  notes.push('The file is UTF-16. It was converted to UTF-8, in which webhooks are sent.')
  return toByteText(text)
}

/** Drops byte-order marks, blank lines and the code fence of a chat message. */
function unwrap(byteText: string): string {
  const text = byteText.replace(/^[ \t\r\n]*(?:\xef\xbb\xbf){0,3}[ \t\r\n]*/, '')
  const fence = /^```\w{0,20}\r?\n/.exec(text)?.[0]
  const end = fence ? text.lastIndexOf('\n```') : -1
  // Several fences hold the parts of a request, and are read as a log is.
  const isWhole = fence && end > 0 && text.indexOf('\n```') === end
  return isWhole ? text.slice(fence.length, end).replace(/\r$/, '') : text
}

/**
 * Reads a request from raw HTTP, a curl command, a log, a dump or another tool's export. Nothing is run, and no file
 * is opened. Throws a PasteError that names what stands in the way.
 */
export function parsePaste(input: string | Uint8Array): Paste {
  const notes: string[] = []
  const drafts = readDrafts(unwrap(readInput(input, notes)), notes)
  const index = Math.max(drafts.findIndex(isSigned), 0)
  const draft = drafts[index]
  if (!draft) throw new PasteError('No request was found in the text.')
  if (drafts.length > 1)
    notes.push(
      `The text holds ${drafts.length} requests, and number ${index + 1} was read. Copy another alone, or import them all.`,
    )
  return settleDraft(draft, notes)
}

/** Every request in a text, or why it cannot be read. Throws a PasteError if there is none. */
export function parsePastes(input: string | Uint8Array): (Paste | { problem: string })[] {
  const notes: string[] = []
  return readDrafts(unwrap(readInput(input, notes)), notes).map((draft) => {
    try {
      return settleDraft(draft, [...notes])
    } catch (error) {
      if (error instanceof PasteError) return { problem: error.message }
      throw error
    }
  })
}
