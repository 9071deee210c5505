import { randomUUID } from 'node:crypto'
import pg from 'pg'
import { type Bus, createLocalBus, type Topic, TOPICS } from './bus'

/** Each server holds this lock shared, so that a command can tell whether any runs. */
export const SERVER_LOCK = 'hookproof:server'

const CHANNEL = 'hookproof'
const RECONNECT_MS = 1000
const MERGE_MS = 20
const PROBE_MS = 10_000

/** Carries the local bus to every replica with LISTEN/NOTIFY. */
export async function createPostgresBus(connectionString: string): Promise<Bus> {
  const local = createLocalBus()
  const self = randomUUID()
  const unsent = new Set<Topic>()
  let client: pg.Client | null = null
  let isClosed = false
  let flushTimer: NodeJS.Timeout | undefined

  function drop(broken: pg.Client): void {
    if (client !== broken) return
    client = null
    void broken.end().catch(() => undefined)
    setTimeout(() => void connect(), RECONNECT_MS).unref()
  }

  async function flush(): Promise<void> {
    flushTimer = undefined
    const sender = client
    const topics = [...unsent]
    if (!sender) return
    unsent.clear()
    try {
      // With nothing to say, this still finds a connection that died in silence.
      if (topics.length === 0) await sender.query('SELECT 1')
      else await sender.query('SELECT pg_notify($1, $2)', [CHANNEL, [self, ...topics].join(' ')])
    } catch {
      for (const topic of topics) unsent.add(topic)
      drop(sender)
    }
  }

  async function connect(): Promise<void> {
    if (isClosed) return
    const next = new pg.Client({ connectionString, connectionTimeoutMillis: 5000, query_timeout: PROBE_MS })
    client = next
    next.on('error', () => drop(next)).on('end', () => drop(next))
    next.on('notification', ({ payload = '' }) => {
      const [sender, ...topics] = payload.split(' ')
      if (sender !== self) for (const topic of TOPICS) if (topics.includes(topic)) local.publish(topic)
    })
    try {
      await next.connect()
      await next.query('SELECT pg_advisory_lock_shared(hashtext($1))', [SERVER_LOCK])
      await next.query(`LISTEN ${CHANNEL}`)
    } catch {
      return drop(next)
    }
    // Whatever was said during the gap is gone, so every listener looks again.
    for (const topic of TOPICS) local.publish(topic)
    await flush()
  }

  await connect()
  const probe = setInterval(() => void flush(), PROBE_MS).unref()
  return {
    subscribe: local.subscribe,
    publish(topic) {
      local.publish(topic)
      unsent.add(topic)
      flushTimer ??= setTimeout(() => void flush(), topic === 'arrivals' ? MERGE_MS : 0)
    },
    async close() {
      isClosed = true
      clearInterval(probe)
      await flush()
      await client?.end()
      await local.close()
    },
  }
}
