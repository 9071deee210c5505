import { attachment } from '@/lib/api/attachment'
import { streamOf } from '@/lib/api/stream-of'
import type { Role } from '@/lib/contract/session'
import type { SingleExportQuery } from '@/lib/contract/transfer'
import { summariesOf } from '@/lib/deliveries/select-deliveries'
import { notFound } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import { findHeader } from '@/lib/wire/request'
import { type Exported, loadExported, openHeaders, secretsNote } from './load-exported'
import { writeCurl } from './to-curl'
import { HAR_END, harStart, writeHarEntry } from './to-har'
import { inChunks } from './write-body'

/** The request as on the wire. Chunk boundaries are not stored, so a chunked body becomes one chunk. */
function toRawHttp(delivery: Exported): Buffer {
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

function* curlFor(delivery: Exported, url?: string): Generator<string> {
  const wireUrl = url ? Buffer.from(url).toString('latin1') : delivery.url
  // Header names can hold characters that zsh would read, where comments are off.
  const note = secretsNote(delivery)?.replace(/[^\w ,:-]/g, '_')
  if (note) yield `# ${note}\n`
  yield* writeCurl({ ...delivery, url: wireUrl, headers: openHeaders(delivery) })
}

function* harFor(delivery: Exported, version: string): Generator<string> {
  yield `${harStart(version)}\n`
  yield* writeHarEntry(delivery)
  yield HAR_END
}

export async function exportDelivery(
  runtime: Runtime,
  role: Role,
  id: string,
  { format, url }: SingleExportQuery,
): Promise<Response> {
  const next = await loadExported(runtime, role, await summariesOf(runtime, [id])).next()
  const delivery = next.done ? undefined : next.value[0]
  if (!delivery) throw notFound('delivery')
  if (format === 'http') return attachment(toRawHttp(delivery), `${id}.http`, 'message/http')
  if (format === 'curl')
    return attachment(streamOf(inChunks(curlFor(delivery, url))), `${id}.sh`, 'text/plain; charset=utf-8')
  return attachment(streamOf(inChunks(harFor(delivery, runtime.version))), `${id}.har`, 'application/json')
}
