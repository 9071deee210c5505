import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import pg from 'pg'
import type { Logger } from 'pino'
import { warnAtStart } from '@/lib/start-error'
import { type Bus, createLocalBus, type Topic, TOPICS } from '../process/bus'
import type { PostgresLocation } from './database'
import { channelOf, lockName } from './postgres-connection'
import { clientConfig, createPool, discard, renewConnections } from './postgres-pool'

const RECONNECT_MS = 1000
const MERGE_MS = 20
const LIMIT_MS = 5000
const PROBE_MS = 10_000
const ECHO_MS = 2000
const POLL_MS = 250

const NO_NOTIFICATIONS =
  'PostgreSQL notifications do not come back, as happens behind a pooler in transaction mode. This server polls instead, so it sees the changes of other replicas late. Use session mode, or connect directly.'

/** What a replica that hears nothing polls. Every change of an endpoint, secret or token is audited. */
interface Marks {
  audit: string | null
  arrival: string | null
}

/** Carries the local bus to every replica with LISTEN/NOTIFY. */
export async function createPostgresBus({ url, schema }: PostgresLocation, log: Logger): Promise<Bus> {
  const local = createLocalBus()
  const self = randomUUID()
  const channel = channelOf(schema)
  const sender = createPool(url, LIMIT_MS, 1)
  const unsent = new Set<Topic>()
  let listener: pg.Client | null = null
  let isListening = false
  let hasWarned = false
  let isClosed = false
  let flushTimer: NodeJS.Timeout | undefined

  const notify = (topics: Topic[]): Promise<unknown> =>
    sender.query('SELECT pg_notify($1, $2)', [channel, [self, ...topics].join(' ')])
  const publishAll = (): void => TOPICS.forEach((topic) => local.publish(topic))

  function drop(broken: pg.Client, err: unknown): void {
    if (listener !== broken) return
    if (isListening) {
      log.warn({ err }, 'connection to PostgreSQL lost')
      renewConnections()
    }
    listener = null
    isListening = false
    discard(broken)
    setTimeout(() => void connect(), RECONNECT_MS).unref()
  }

  async function flush(): Promise<void> {
    flushTimer = undefined
    const topics = [...unsent]
    if (!isListening || topics.length === 0) return
    unsent.clear()
    await notify(topics).catch(() => topics.forEach((topic) => unsent.add(topic)))
  }

  /** Runs `check` for as long as this is the listener. A failure makes a new connection. */
  function watch(client: pg.Client, everyMs: number, check: () => Promise<void>): void {
    const run = (): void => {
      if (listener !== client) return
      check().then(
        () => watch(client, everyMs, check),
        (error: unknown) => drop(client, error),
      )
    }
    setTimeout(run, everyMs).unref()
  }

  /** Finds a connection that died in silence, or whose server is no longer the primary. */
  async function probe(client: pg.Client): Promise<void> {
    const { rows } = await client.query<{ transaction_read_only: string }>('SHOW transaction_read_only')
    if (rows[0]?.transaction_read_only === 'on') throw new Error('The server is read-only')
    await flush()
  }

  /** It is sent on another connection: a pooler would run both ends on one, and it would always come back. */
  async function hearsNotifications(client: pg.Client): Promise<boolean> {
    await client.query(`LISTEN ${channel}`)
    const heard = new Promise<boolean>((resolve) => {
      client.on('notification', ({ payload }) => {
        if (payload === self) resolve(true)
      })
    })
    await notify([])
    return Promise.race([heard, sleep(ECHO_MS, false, { ref: false })])
  }

  async function pollInstead(client: pg.Client): Promise<void> {
    if (!hasWarned) warnAtStart(NO_NOTIFICATIONS)
    hasWarned = true
    // A pooler keeps a connection with its client only during a transaction, so this one is left open.
    await client.query(
      'BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL idle_in_transaction_session_timeout = 0',
    )
    await client.query('SELECT pg_advisory_xact_lock_shared(hashtext($1))', [lockName(schema, 'server')])
    const tables = pg.escapeIdentifier(schema)
    let seen: Marks | undefined
    watch(client, POLL_MS, async () => {
      const { rows } = await sender.query<Marks>(`SELECT
        (SELECT MAX("id") FROM ${tables}."AuditEntry") AS "audit", (SELECT MAX("seq") FROM ${tables}."Delivery") AS "arrival"`)
      if (rows[0]?.audit !== seen?.audit) publishAll()
      else if (rows[0]?.arrival !== seen?.arrival) local.publish('arrivals')
      seen = rows[0]
    })
    // Other changes, such as a forward's result, leave no mark.
    watch(client, PROBE_MS, async () => publishAll())
  }

  async function connect(): Promise<void> {
    if (isClosed) return
    const next = new pg.Client(clientConfig(url, LIMIT_MS))
    listener = next
    next.on('error', (error) => drop(next, error))
    next.on('notification', ({ payload = '' }) => {
      const [from, ...topics] = payload.split(' ')
      if (from !== self) for (const topic of TOPICS) if (topics.includes(topic)) local.publish(topic)
    })
    try {
      await next.connect()
      if (await hearsNotifications(next))
        await next.query('SELECT pg_advisory_lock_shared(hashtext($1))', [lockName(schema, 'server')])
      else if (listener === next) await pollInstead(next)
    } catch (error) {
      return drop(next, error)
    }
    if (listener !== next) return
    isListening = true
    watch(next, PROBE_MS, () => probe(next))
    // Whatever was said during the gap is gone, so every listener looks again.
    publishAll()
    await flush()
  }

  await connect()
  return {
    subscribe: local.subscribe,
    publish(topic) {
      local.publish(topic)
      unsent.add(topic)
      flushTimer ??= setTimeout(() => void flush(), topic === 'arrivals' ? MERGE_MS : 0)
    },
    async close() {
      isClosed = true
      await flush()
      if (listener) discard(listener)
      listener = null
      isListening = false
      await sender.end()
      await local.close()
    },
  }
}
