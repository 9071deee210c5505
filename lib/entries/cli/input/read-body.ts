import { isUtf8 } from 'node:buffer'
import { decodeText } from '@/lib/wire/text/decode-text'
import { warn } from '../output/terminal'
import { nameOf, readBytes } from './read-file'

const MAX_BODY_MIB = 48
const STARTS_AS_TEXT = /^\s*([[{<]|[\w.%[\]-]+=)/

/** A body to send. Its bytes are kept, except for an editor's byte-order mark or UTF-16, unless `isRaw`. */
export async function readBody(path: string, isRaw = false): Promise<Buffer> {
  const bytes = await readBytes(path, MAX_BODY_MIB)
  if (isRaw) return bytes
  if (bytes.length === 0) warn(`${nameOf(path)} is empty, and so is the body.`)
  const text = decodeText(bytes)?.replace(/^\ufeff+/, '')
  if (text !== undefined && STARTS_AS_TEXT.test(text)) {
    const body = Buffer.from(text)
    if (!body.equals(bytes))
      warn(
        `${nameOf(path)} has a byte-order mark or is UTF-16, and is sent as plain UTF-8. --raw keeps its bytes.`,
      )
    return body
  }
  if (!isUtf8(bytes)) warn(`${nameOf(path)} is not UTF-8. Its bytes are sent as they are.`)
  return bytes
}
