import { once } from 'node:events'
import { createServer, type RequestListener, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { StartError } from '@/lib/start-error'

export function createHttpServer(requestTimeout: number, listener: RequestListener): Server {
  const server = createServer(
    {
      headersTimeout: Math.min(20_000, requestTimeout),
      requestTimeout,
      connectionsCheckingInterval: 1000,
      maxHeaderSize: 65_536,
    },
    listener,
  )
  // Longer than the usual 60 s of a load balancer, which otherwise reuses a connection as it closes.
  server.keepAliveTimeout = 65_000
  // Past a count, Node would drop headers in silence. Their total size is limited instead.
  server.maxHeadersCount = 0
  // Otherwise a sender that closes its side after sending is hung up on before the commit.
  Object.assign(server, { httpAllowHalfOpen: true })
  // Intake says "100 Continue" itself, and only for a body that it will take.
  return server.on('checkContinue', listener).on('checkExpectation', listener)
}

/** Gives the URL that a browser on this machine can open. */
export async function listen(server: Server, host: string, port: number, setting: string): Promise<string> {
  try {
    await once(server.listen({ host, port, backlog: 4096 }), 'listening')
  } catch (error) {
    const isTaken = error instanceof Error && 'code' in error && error.code === 'EADDRINUSE'
    throw isTaken
      ? new StartError(`Port ${port} is taken. Stop what uses it, or set ${setting} to another.`)
      : StartError.because(`Cannot listen on ${host}, port ${port}`, error)
  }
  const literal = host.includes(':') ? `[${host}]` : host
  const name = host === '0.0.0.0' || host === '::' ? 'localhost' : literal
  return `http://${name}:${(server.address() as AddressInfo).port}`
}
