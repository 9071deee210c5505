import pg from 'pg'

const CONNECT_TIMEOUT_MS = 5000
/** In a transaction the server cancels a slow statement itself. The driver's limit is later, for a silent connection. */
const SILENCE_MS = 2000
/** A busy connection is never idle, and would otherwise stay with a server that the host name has left. */
const LIFETIME_SECONDS = 300

const READ_ONLY = '25006'

/** The open pools of this thread, each with the function that replaces its connections. */
const renewers = new Map<pg.Pool, () => void>()

/** After a failover, one dead connection means that the others are dead too. Each would cost a timeout to find. */
export function renewConnections(): void {
  for (const [pool, renew] of renewers) {
    if (pool.ending) renewers.delete(pool)
    else renew()
  }
}

/** True if the connection is silent or its server takes no writes, whether the driver or Prisma reports it. */
export function isStaleConnection(error: unknown): boolean {
  if (!(error instanceof Error)) return false
  const code = 'code' in error ? error.code : undefined
  return code === READ_ONLY || /Query read timeout|Code: `25006`/.test(error.message)
}

/** Closes without waiting for the server, which may never answer. */
export function discard(client: pg.Client): void {
  void client.end()
  client.connection.stream.destroy()
}

/** `limitMs` is for each statement, and 0 is no limit. */
export function clientConfig(url: string, limitMs: number): pg.ClientConfig {
  return {
    connectionString: url,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    query_timeout: limitMs && limitMs + SILENCE_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    fallback_application_name: 'hookproof',
  }
}

export function createPool(url: string, limitMs: number, max = 10): pg.Pool {
  const pool = new pg.Pool({ ...clientConfig(url, limitMs), max, maxLifetimeSeconds: LIFETIME_SECONDS })
  let trusted = new WeakSet<pg.PoolClient>()
  // A dropped connection fails its statement, which is where it is reported. Without a listener, it would end the process.
  pool.on('error', () => undefined)
  pool.on('connect', (client) => trusted.add(client.on('error', () => undefined)))
  pool.on('release', (error, client) => {
    // Prisma hands a connection back even if its rollback got no answer. The pool drops one that is ending.
    if (!trusted.has(client) || client.getTransactionStatus() !== 'I') discard(client)
    if (trusted.has(client) && isStaleConnection(error)) renewConnections()
  })
  renewers.set(pool, () => {
    trusted = new WeakSet()
    // The pool has no way to close its idle connections, but each is dropped when it is handed back.
    for (let idle = pool.idleCount; idle > 0; idle--) {
      pool.connect().then(
        (client) => client.release(),
        () => undefined,
      )
    }
  })
  return pool
}
