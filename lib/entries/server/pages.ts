import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http'
import { packageRoot } from '@/lib/runtime/process/package-root'

export type Handler = (incoming: IncomingMessage, outgoing: ServerResponse) => Promise<void>

async function loadNext(server: Server, isDev: boolean): Promise<Handler> {
  Object.assign(process.env, { NEXT_TELEMETRY_DISABLED: '1', NODE_ENV: isDev ? 'development' : 'production' })
  const { default: next } = await import('next')
  // Next listens for upgrades on this server, and Node would then give it every webhook that offers h2c, as Java's do.
  // Only hot reloading needs the real one.
  const httpServer = isDev ? server : createServer()
  const app = next({ dev: isDev, dir: packageRoot(), httpServer })
  await app.prepare()
  return app.getRequestHandler()
}

/** Next is loaded for the first page, so that a server which nobody browses does not pay for it. */
export function createPages(server: Server, isDev: boolean): Handler {
  let loading: Promise<Handler> | undefined
  return async (incoming, outgoing) => {
    loading ??= loadNext(server, isDev).catch((error: unknown) => {
      loading = undefined
      throw error
    })
    const handle = await loading
    await handle(incoming, outgoing)
  }
}
