import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http'
import { matchRoute, routesOf } from '@/lib/api/route-table'
import { refuse } from '@/lib/intake/refusals'
import type { Runtime } from '@/lib/runtime/runtime'
import type { Handler } from './pages'
import { serveApi } from './serve-api'
import { serveIntake } from './serve-intake'

export interface PortSettings {
  takesIntake: boolean
  /** A port without pages serves no API either, except for the health checks. */
  pages: Handler | null
}

const HEALTH_PATHS = ['/healthz', '/readyz']

/**
 * Probably a webhook that was sent to the wrong path. A page would answer it with 200, and its sender would stop
 * trying. Only the API and the development server's error overlay take other methods than a page does.
 */
function isStray(method = 'GET', pathname: string): boolean {
  return method !== 'GET' && method !== 'HEAD' && !/^\/(api\/v1\/|__nextjs_)/.test(pathname)
}

export function dispatch(runtime: Runtime, { takesIntake, pages }: PortSettings): RequestListener {
  async function serve(incoming: IncomingMessage, outgoing: ServerResponse): Promise<void> {
    const target = incoming.url ?? ''
    if (takesIntake && target.startsWith('/in/')) return serveIntake(runtime, incoming, outgoing)
    const [pathname = ''] = target.split('?', 1)
    const match =
      pages || HEALTH_PATHS.includes(pathname) ? matchRoute(routesOf(runtime), pathname) : undefined
    if (!match && isStray(incoming.method, pathname)) {
      const { status, headers, body } = refuse(runtime, 'unknown_endpoint', target)
      outgoing.writeHead(status, headers.flat()).end(body)
      return
    }
    if (incoming.headers.expect) outgoing.writeContinue()
    // Next would rewrite any other form of target, and so open a second way to /in.
    const isPage = target.startsWith('/') && !/^\/(api|in)\//.test(target) && !/\/\.|%2e|\\/i.test(pathname)
    return pages && !match && isPage
      ? pages(incoming, outgoing)
      : serveApi(runtime, match, incoming, outgoing)
  }

  return (incoming, outgoing) => {
    serve(incoming, outgoing).catch((err: unknown) => {
      if (incoming.socket.destroyed) return
      runtime.log.error({ err }, 'request failed')
      if (outgoing.headersSent) outgoing.destroy()
      else
        outgoing
          .writeHead(500, { 'Content-Type': 'text/plain' })
          .end('The request failed. The log says why.\n')
    })
  }
}
