import { createReadStream } from 'node:fs'
import { decodeText } from '@/lib/wire/text/decode-text'
import { usageError } from '../output/exit'

const MIB = 1024 * 1024
const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
}

export const nameOf = (path: string): string => (path === '-' ? 'standard input' : path)

/** `-` is standard input. Reading stops at the limit, so a wrong file is refused at once. */
export async function readBytes(path: string, maxMib: number): Promise<Buffer> {
  if (path === '-' && process.stdin.readableEnded)
    throw usageError('Only one argument can come from standard input.')
  const chunks: Buffer[] = []
  let sizeBytes = 0
  try {
    const source: AsyncIterable<Buffer> = path === '-' ? process.stdin : createReadStream(path)
    for await (const chunk of source) {
      chunks.push(chunk)
      sizeBytes += chunk.length
      if (sizeBytes > maxMib * MIB) break
    }
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException
    throw usageError(`Cannot read ${nameOf(path)}: ${REASONS[code] ?? message}.`)
  }
  if (sizeBytes > maxMib * MIB)
    throw usageError(`Cannot read ${nameOf(path)}: it is larger than ${maxMib} MiB.`)
  return Buffer.concat(chunks)
}

/** A small text as editors and shells save it, without the line breaks that they put around it. */
export async function readText(path: string): Promise<string> {
  const decoded = decodeText(await readBytes(path, 1))
  if (decoded === null || decoded.includes('\0'))
    throw usageError(`Cannot read ${nameOf(path)}: it is neither UTF-8 nor UTF-16 text. Save it as UTF-8.`)
  const text = decoded.replace(/^[\ufeff\r\n]+/, '').replace(/(?<![\r\n])[\r\n]+$/, '')
  if (text.trim() === '') throw usageError(`Cannot read ${nameOf(path)}: it is empty.`)
  return text
}
