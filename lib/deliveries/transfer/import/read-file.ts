import { isUtf8 } from 'node:buffer'
import type { FileHandle } from 'node:fs/promises'
import type { ImportView } from '@/lib/contract/transfer'
import { hasTooManyValues, MAX_PARSED_VALUES } from '@/lib/wire/bodies/json/count-values'
import type { Piece } from './piece'
import { readHarEntry } from './read-har-entry'
import { readText, unreadable } from './read-text'
import { BadRecord, type Imported, readRecord } from './record'
import { splitEntries } from './split-entries'
import { splitLines } from './split-lines'

type Format = ImportView['format']

export interface ImportFile {
  format: Format
  pieces: AsyncGenerator<Piece>
}

/** By what the file holds, since names and media types are often wrong. */
export async function readFile(file: FileHandle, maxBodyBytes: number): Promise<ImportFile> {
  const first = await readText(file).next()
  const start = first.done ? '' : first.value.replace(/^(?:\s|\xef\xbb\xbf)+/, '')
  // Room for a body in base64 or with escapes, and for what a browser records beside it.
  const maxBytes = Math.min(2 * maxBodyBytes + 16 * 1024 * 1024, 400 * 1024 * 1024)
  if (/^\{\s*(?:"\w+"\s*:\s*"[^"]*"\s*,\s*){0,9}"log"\s*:\s*\{/m.test(start))
    return { format: 'har', pieces: splitEntries(readText(file), maxBytes) }
  if (start === '') throw unreadable('The file is empty.')
  if (/^(?:\[|\{[ \t]*[\r\n])/.test(start))
    throw unreadable('This is JSON, but not HAR, and NDJSON has one delivery to a line. "jq -c" writes that.')
  if (/^-{2,}.*\r?\nContent-Disposition/i.test(start))
    throw unreadable('Send the file itself as the body, as "curl --data-binary @file" does, not as a form.')
  if (!/^[ \t]*\{/m.test(start))
    throw unreadable('This is neither NDJSON nor HAR. A CSV export has no bodies, and cannot be imported.')
  return { format: 'ndjson', pieces: splitLines(readText(file), maxBytes) }
}

/** Throws a BadRecord. */
export function readPiece(format: Format, piece: Piece): Imported {
  if ('problem' in piece) throw new BadRecord(piece.problem)
  if (hasTooManyValues(piece.text))
    throw new BadRecord(`It has more than ${MAX_PARSED_VALUES.toLocaleString('en')} JSON values.`)
  const bytes = Buffer.from(piece.text, 'latin1')
  if (!isUtf8(bytes)) throw new BadRecord('It has bytes that are not UTF-8. Save the file as UTF-8.')
  let value: unknown
  try {
    value = JSON.parse(bytes.toString().trimEnd())
  } catch (error) {
    // The parser's own message quotes the text, which may hold a secret.
    const position = /position (\d+)/.exec(String(error))?.[1]
    throw new BadRecord(`It is not JSON${position ? `, from character ${Number(position) + 1}` : ''}.`)
  }
  return format === 'har' ? readHarEntry(value) : readRecord(value)
}
