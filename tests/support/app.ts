import { once } from 'node:events'
import { createServer, type IncomingHttpHeaders } from 'node:http'
import type { AddressInfo } from 'node:net'
import { buffer } from 'node:stream/consumers'
import { promisify } from 'node:util'
import { onTestFinished } from 'vitest'

export interface Seen {
  method: string
  target: string
  headers: IncomingHttpHeaders
  rawHeaders: string[]
  body: Buffer
}

interface Said {
  status?: number
  headers?: Record<string, string>
  body?: string | Buffer
}

/** The user's application, on loopback, for the length of one test. A concurrent test gives its own `atEnd`. */
export async function startApp(
  respond: (seen: Seen) => Said | Promise<Said> = () => ({}),
  atEnd = onTestFinished,
) {
  const seen: Seen[] = []
  const server = createServer(async (incoming, outgoing) => {
    const { method = '', url = '', headers, rawHeaders } = incoming
    const body = await buffer(incoming).catch(() => null)
    if (!body) return
    const one = { method, target: url, headers, rawHeaders, body }
    seen.push(one)
    const said = await respond(one)
    outgoing.writeHead(said.status ?? 200, said.headers).end(said.body ?? 'ok')
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  atEnd(() => server.close().closeAllConnections())
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/webhook`,
    seen,
    countConnections: promisify(server.getConnections).bind(server),
  }
}
