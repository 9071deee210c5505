import { findHeader } from '@/lib/wire/request'
import { type Exported, openHeaders } from './load-exported'

/** The request as on the wire. Chunk boundaries are not stored, so a chunked body becomes one chunk. */
export function toRawHttp(delivery: Exported): Buffer {
  const { method, target, body } = delivery
  const headers = openHeaders(delivery)
  const isChunked = /chunked$/i.test(findHeader(headers, 'transfer-encoding') ?? '')
  const head = [
    `${method} ${target} HTTP/1.1`,
    ...headers.map(([name, value]) => `${name}: ${value}`),
    '',
    '',
  ]
  const chunk = body.length > 0 ? [`${body.length.toString(16)}\r\n`, body, '\r\n'] : []
  const parts = [head.join('\r\n'), ...(isChunked ? [...chunk, '0\r\n\r\n'] : [body])]
  return Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : part)))
}
