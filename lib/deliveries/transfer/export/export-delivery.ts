import { attachment } from '@/lib/api/attachment'
import type { Role } from '@/lib/contract/session'
import type { SingleExportQuery } from '@/lib/contract/transfer'
import { summariesOf } from '@/lib/deliveries/select-deliveries'
import { notFound } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import { findHeader } from '@/lib/wire/request'
import { type Exported, loadExported, openHeaders, secretsNote } from './load-exported'
import { toCurl } from './to-curl'
import { HAR_END, harStart, toHarEntry } from './to-har'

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

function curlFor(delivery: Exported, url?: string): string {
  const wireUrl = url ? Buffer.from(url).toString('latin1') : delivery.url
  const command = toCurl({ ...delivery, url: wireUrl, headers: openHeaders(delivery) })
  // Header names can hold characters that zsh would read, where comments are off.
  const note = secretsNote(delivery)?.replace(/[^\w ,:-]/g, '_')
  return note ? `# ${note}\n${command}` : command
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
    return attachment(Buffer.from(curlFor(delivery, url)), `${id}.sh`, 'text/plain; charset=utf-8')
  const har = `${harStart(runtime.version)}\n${toHarEntry(delivery)}${HAR_END}`
  return attachment(Buffer.from(har), `${id}.har`, 'application/json')
}
