import type { IncomingMessage, ServerResponse } from 'node:http'
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import type { ReadableStream as NodeStream } from 'node:stream/web'
import { problemResponse } from '@/lib/api/problem-response'
import { METHODS, type RouteMatch } from '@/lib/api/route-table'
import { notFound, Problem } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import { headerPairs } from './header-pairs'
import { peerOf } from './peer'

async function answer(
  runtime: Runtime,
  match: RouteMatch | undefined,
  incoming: IncomingMessage,
  signal: AbortSignal,
): Promise<Response> {
  if (!match) throw notFound('route')
  const { method = 'GET' } = incoming
  const handler = match.handlers[method === 'HEAD' ? 'GET' : method]
  if (!handler) {
    const allowed = METHODS.filter((each) => match.handlers[each]).join(', ')
    const refusal = problemResponse(
      new Problem(405, 'method_not_allowed', `This route takes ${allowed}.`),
      runtime,
    )
    refusal.headers.set('Allow', allowed)
    return refusal
  }
  const { address, origin } = peerOf(incoming, runtime.config.trustedProxies)
  const hasBody = method !== 'GET' && method !== 'HEAD'
  const init = {
    method,
    signal,
    headers: headerPairs(incoming),
    body: hasBody ? incoming : null,
    duplex: 'half',
  }
  const base = URL.canParse(origin) ? new URL(origin).origin : 'http://localhost'
  return handler(new Request(base + incoming.url, init as RequestInit), {
    params: Promise.resolve(match.params),
    address,
  })
}

/** Calls an API route file as Next would. Without Next in between, it gets the peer's address and answers sooner. */
export async function serveApi(
  runtime: Runtime,
  match: RouteMatch | undefined,
  incoming: IncomingMessage,
  outgoing: ServerResponse,
): Promise<void> {
  const gone = new AbortController()
  const { socket } = incoming
  const hangUp = (): void => gone.abort()
  socket.once('end', hangUp)
  outgoing.on('close', () => {
    socket.off('end', hangUp)
    hangUp()
  })
  const response = await answer(runtime, match, incoming, gone.signal).catch((error: unknown) =>
    problemResponse(error, runtime),
  )
  // The rest of an unread body would be taken for the next request.
  if (!incoming.complete) outgoing.setHeader('Connection', 'close')
  outgoing.writeHead(response.status, Object.fromEntries(response.headers))
  if (!response.body || incoming.method === 'HEAD') {
    outgoing.end()
    return response.body?.cancel()
  }
  try {
    await pipeline(Readable.fromWeb(response.body as NodeStream), outgoing)
  } catch (err) {
    const isHangUp = err instanceof Error && 'code' in err && err.code === 'ERR_STREAM_PREMATURE_CLOSE'
    if (!isHangUp) runtime.log.error({ err }, 'response broke off')
  }
}
