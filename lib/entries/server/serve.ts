import { once } from 'node:events'
import type { Server } from 'node:http'
import { setFlagsFromString } from 'node:v8'
import { linkToken } from '@/lib/api/auth/link-token'
import { applyDeclared } from '@/lib/endpoints/config-file/apply-declared'
import { readDeclared } from '@/lib/endpoints/config-file/read-declared'
import { type Config, readConfig } from '@/lib/runtime/process/config'
import type { Runtime } from '@/lib/runtime/runtime'
import { applyDeclaredChannels } from '@/lib/sending/alerts/channels'
import { boot, startBackgroundWork } from './boot'
import { dispatch } from './dispatch'
import { createHttpServer, listen } from './listen'
import { createPages } from './pages'

const DRAIN_MS = 25_000

const V8_FLAGS = [
  // Optimising Prisma's WebAssembly costs about 60 MB for good, and no hot path runs it.
  '--liftoff-only',
  // On a large machine, V8 lets each heap grow to four times what is live before it collects.
  '--heap-growing-percent=30',
]

export interface ServeOptions {
  isDev: boolean
  endpointsFile?: string
}

/** Finishes what is in flight, within the 30 s that most supervisors allow. */
async function stop(runtime: Runtime, servers: Server[]): Promise<void> {
  runtime.beginStop()
  setTimeout(() => process.exit(1), DRAIN_MS + 3000)
  setTimeout(() => servers.forEach((server) => server.closeAllConnections()), DRAIN_MS)
  setInterval(() => servers.forEach((server) => server.closeIdleConnections()), 50)
  await Promise.all(servers.map((server) => once(server.close(), 'close')))
  await runtime.close()
  process.exit(0)
}

export interface RunningServer {
  runtime: Runtime
  url: string
  intakeUrl: string
  signInUrl: string
}

/** Listens, and runs until the process is told to stop. */
export async function startServer(
  config: Config,
  { isDev, endpointsFile }: ServeOptions,
): Promise<RunningServer> {
  for (const flag of V8_FLAGS) setFlagsFromString(flag)
  const declared = endpointsFile ? readDeclared(endpointsFile, process.env) : null
  const runtime = await boot(config)
  if (declared) {
    await applyDeclaredChannels(runtime, declared.channels)
    await applyDeclared(runtime, declared.endpoints)
  }
  const token = await linkToken(runtime)

  const main: Server = createHttpServer(
    config.requestTimeoutMs,
    dispatch(runtime, { takesIntake: config.intakePort === null, pages: (...call) => pages(...call) }),
  )
  const pages = createPages(main, isDev)
  const servers = [main]
  const url = await listen(main, config.host, config.port, config.isDemo ? '--port' : 'PORT')
  let intakeUrl = url
  if (config.intakePort !== null) {
    const intake = createHttpServer(
      config.requestTimeoutMs,
      dispatch(runtime, { takesIntake: true, pages: null }),
    )
    intakeUrl = await listen(intake, config.intakeHost, config.intakePort, 'HOOKPROOF_INTAKE_PORT')
    servers.push(intake)
  }
  startBackgroundWork(runtime)

  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.on(signal, () => {
      if (isDev) process.exit(0)
      // npm passes a terminal's Ctrl-C on, so one keystroke can arrive twice.
      if (!runtime.stopping.aborted) void stop(runtime, servers)
    })
  }
  return { runtime, url, intakeUrl, signInUrl: `${url}/sign-in${token ? `#token=${token}` : ''}` }
}

export async function serve(options: ServeOptions): Promise<void> {
  const config = readConfig(process.env)
  const { runtime, url, intakeUrl, signInUrl } = await startServer(config, options)
  const store = config.database.dialect === 'sqlite' ? config.database.path : 'PostgreSQL'
  console.log(
    [
      `Hookproof ${runtime.version} is running at ${url}`,
      `  Webhooks  ${config.publicUrl ?? intakeUrl}/in/{slug}`,
      `  Data      ${store}`,
      `  Sign in   ${signInUrl}${config.token === null ? '' : ' with HOOKPROOF_TOKEN'}`,
    ].join('\n'),
  )
}
