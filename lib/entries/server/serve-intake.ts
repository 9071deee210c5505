import type { IncomingMessage, ServerResponse } from 'node:http'
import { BodyChunks } from '@/lib/api/read-bytes'
import type { Arrival } from '@/lib/intake/arrival'
import { receive } from '@/lib/intake/receive'
import type { Runtime } from '@/lib/runtime/runtime'
import { headerPairs } from './header-pairs'
import { peerOf } from './peer'

/** Closing on a sender that is still sending resets the connection, and it may never read the refusal. */
const LINGER_MS = 2000
const MAX_DISCARDED_CHUNKS = 4096

function bodyReader(incoming: IncomingMessage, outgoing: ServerResponse): Arrival['readBody'] {
  return (maxBytes, hold) =>
    new Promise((resolve, reject) => {
      if (Number(incoming.headers['content-length']) > maxBytes) return resolve(null)
      if (incoming.destroyed) return reject(new Error('the sender hung up'))
      if (incoming.headers.expect?.toLowerCase() === '100-continue') outgoing.writeContinue()
      const chunks = new BodyChunks()
      const take = (chunk: Buffer): void => {
        chunks.add(chunk)
        if (chunks.sizeBytes <= maxBytes && hold(chunk.length)) return
        incoming.off('data', take)
        chunks.clear()
        resolve(null)
      }
      incoming.on('data', take).on('error', reject)
      incoming.on('end', () => resolve(chunks.take()))
    })
}

/** Reads the rest of a refused body and drops it. Chunks cost time even then, so past a count they are not parsed. */
function discardBody(incoming: IncomingMessage): void {
  let chunkCount = 0
  incoming.on('data', () => {
    if (++chunkCount !== MAX_DISCARDED_CHUNKS) return
    // A listener for the socket's own data takes it away from the HTTP parser.
    incoming.socket.removeAllListeners('data').on('data', () => undefined)
  })
  incoming.resume()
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
  discardBody(incoming)
  incoming.on('close', () => {
    clearTimeout(timer)
    outgoing.end()
  })
}
