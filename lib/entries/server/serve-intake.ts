import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Arrival } from '@/lib/intake/arrival'
import { receive } from '@/lib/intake/receive'
import type { Runtime } from '@/lib/runtime/runtime'
import { headerPairs } from './header-pairs'
import { peerOf } from './peer'

/** Closing on a sender that is still sending resets the connection, and it may never read the refusal. */
const LINGER_MS = 2000

function bodyReader(incoming: IncomingMessage, outgoing: ServerResponse): Arrival['readBody'] {
  return (maxBytes, hold) =>
    new Promise((resolve, reject) => {
      if (Number(incoming.headers['content-length']) > maxBytes) return resolve(null)
      if (incoming.destroyed) return reject(new Error('the sender hung up'))
      if (incoming.headers.expect?.toLowerCase() === '100-continue') outgoing.writeContinue()
      let chunks: Buffer[] = []
      let sizeBytes = 0
      const take = (chunk: Buffer): void => {
        sizeBytes += chunk.length
        if (sizeBytes <= maxBytes && hold(chunk.length)) {
          chunks.push(chunk)
          return
        }
        incoming.off('data', take)
        chunks = []
        resolve(null)
      }
      incoming.on('data', take).on('error', reject)
      incoming.on('end', () => {
        resolve(chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks))
        chunks = []
      })
    })
}

/** Hands the request to `receive()` as it was on the wire. */
export async function serveIntake(
  runtime: Runtime,
  incoming: IncomingMessage,
  outgoing: ServerResponse,
): Promise<void> {
  const { address, origin } = peerOf(incoming, runtime.config.trustedProxies)
  const { status, headers, body } = await receive(runtime, {
    method: incoming.method ?? 'GET',
    target: incoming.url ?? '',
    base: origin,
    headers: headerPairs(incoming),
    remoteAddress: address,
    origin: 'live',
    isNormalised: false,
    readBody: bodyReader(incoming, outgoing),
  })
  const bytes = Buffer.from(body)
  const flat: string[] = []
  for (const [name, value] of headers) flat.push(name, value)
  if (status !== 204) flat.push('Content-Length', String(bytes.length))
  if (!incoming.complete || runtime.stopping.aborted) flat.push('Connection', 'close')
  outgoing.writeHead(status, flat)
  if (incoming.complete) {
    outgoing.end(bytes)
    return
  }

  outgoing.write(bytes)
  const timer = setTimeout(() => outgoing.end(), LINGER_MS)
  incoming.resume().on('close', () => {
    clearTimeout(timer)
    outgoing.end()
  })
}
