import { isUtf8 } from 'node:buffer'
import type { FileHandle } from 'node:fs/promises'
import type { ImportView } from '@/lib/contract/transfer'
import { hasTooManyValues, MAX_PARSED_VALUES } from '@/lib/wire/bodies/json/count-values'
import type { Workers } from '@/lib/runtime/process/workers'
import { MAX_PASTE_BYTES, type Paste } from '@/lib/wire/paste/parse-paste'
import type { Piece } from './piece'
import { readCopied } from './read-copied'
import { readHarEntry } from './read-har-entry'
import { readText, unreadable } from './read-text'
import { BadRecord, type Imported, readRecord } from './record'
import type * as requests from './requests.worker'
import { splitEntries } from './split-entries'
import { splitLines } from './split-lines'

type Format = ImportView['format']

export interface ImportFile {
  format: Format
  pieces: AsyncIterable<Piece> | (Piece | Copied)[]
}

type Copied = { place: string; paste: Paste }

/** Another tool's export, or a log. Null if it is too large to read whole, or holds no request. */
async function readForeign(file: FileHandle, workers: Workers): Promise<ImportFile | null> {
  const { size } = await file.stat()
  if (size > MAX_PASTE_BYTES) return null
  const { buffer } = await file.read(Buffer.alloc(size), 0, size, 0)
  const found = await workers.of<typeof requests>('requests').readRequests(buffer)
  const pieces = found?.map((one, index) => ({
    place: `request ${index + 1}`,
    ...('problem' in one ? one : { paste: one }),
  }))
  return pieces ? { format: 'requests', pieces } : null
}

/** By what the file holds, since names and media types are often wrong. */
export async function readFile(
  file: FileHandle,
  maxBodyBytes: number,
  workers: Workers,
): Promise<ImportFile> {
  const first = await readText(file).next()
  const start = first.done ? '' : first.value.replace(/^(?:\s|\xef\xbb\xbf)+/, '')
  // Room for a body in base64 or with escapes, and for what a browser records beside it.
  const maxBytes = Math.min(2 * maxBodyBytes + 16 * 1024 * 1024, 400 * 1024 * 1024)
  if (/^\{\s*(?:"\w+"\s*:\s*"[^"]*"\s*,\s*){0,9}"log"\s*:\s*\{/m.test(start))
    return { format: 'har', pieces: splitEntries(readText(file), maxBytes) }
  if (start === '') throw unreadable('The file is empty.')
  if (/^-{2,}.*\r?\nContent-Disposition/i.test(start))
    throw unreadable('Send the file itself as the body, as "curl --data-binary @file" does, not as a form.')
  const isOwn = start.includes('"receivedAt"') && !/^(?:\[|\{[ \t]*[\r\n])/.test(start)
  const foreign = isOwn ? null : await readForeign(file, workers)
  if (foreign) return foreign
  if (/^(?:\[|\{[ \t]*[\r\n])/.test(start))
    throw unreadable(
      'This is JSON, but no request with headers was found in it. Above 48 MiB, give HAR, or NDJSON with one delivery to a line.',
    )
  if (!/^[ \t]*\{/m.test(start))
    throw unreadable(
      'This is neither NDJSON nor HAR, and no request was found in it. A CSV export has no bodies, and cannot be imported.',
    )
  return { format: 'ndjson', pieces: splitLines(readText(file), maxBytes) }
}

/** Throws a BadRecord. */
export function readPiece(format: Format, piece: Piece | Copied): Imported {
  if ('paste' in piece) return readCopied(piece.paste)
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
