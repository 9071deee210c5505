import { attachment } from '@/lib/api/attachment'
import type { SingleExportQuery } from '@/lib/contract/transfer'
import { summariesOf } from '@/lib/deliveries/select-deliveries'
import { notFound } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import { type Exported, loadExported, openHeaders, secretsNote } from './load-exported'
import { toCurl } from './to-curl'
import { HAR_END, harStart, toHarEntry } from './to-har'
import { toRawHttp } from './to-raw-http'

function curlFor(delivery: Exported, url?: string): string {
  const wireUrl = url ? Buffer.from(url).toString('latin1') : delivery.url
  const command = toCurl({ ...delivery, url: wireUrl, headers: openHeaders(delivery) })
  // Header names can hold characters that zsh would read, where comments are off.
  const note = secretsNote(delivery)?.replace(/[^\w ,:-]/g, '_')
  return note ? `# ${note}\n${command}` : command
}

export async function exportDelivery(
  runtime: Runtime,
  id: string,
  { format, url }: SingleExportQuery,
): Promise<Response> {
  const next = await loadExported(runtime, await summariesOf(runtime, [id])).next()
  const delivery = next.done ? undefined : next.value[0]
  if (!delivery) throw notFound('delivery')
  if (format === 'http') return attachment(toRawHttp(delivery), `${id}.http`, 'message/http')
  if (format === 'curl')
    return attachment(Buffer.from(curlFor(delivery, url)), `${id}.sh`, 'text/plain; charset=utf-8')
  const har = `${harStart(runtime.version)}\n${toHarEntry(delivery)}${HAR_END}`
  return attachment(Buffer.from(har), `${id}.har`, 'application/json')
}
