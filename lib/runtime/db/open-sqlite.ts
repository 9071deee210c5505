import type * as sqliteRead from './sqlite-read.worker'
import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3'
import { isProblem } from '@/lib/problem'
import type { Workers } from '../process/workers'
import { type Database, type SqlValue, WRITE_TIMEOUT_MS } from './database'
import { PrismaClient } from './generated/sqlite/client/client'
import { connectSqlite, WRITER_PRAGMAS } from './sqlite-connection'
import { inTransaction, lock } from './sqlite-transaction'
type WriteQueue = <Result>(work: () => Promise<Result>) => Promise<Result>

/** Runs one piece of work at a time, in the order given. A failure does not stop the next. */
function createWriteQueue(): WriteQueue {
  let last: Promise<unknown> = Promise.resolve()
  return (work) => {
    const result = last.then(work)
    last = result.catch(() => undefined)
    return result
  }
}

/** These connections wait for another program's lock on the main thread, where nothing else runs meanwhile. */
const BUSY_MS = 250

export function openSqlite(path: string, workers: Workers): Database {
  const connection = connectSqlite(path)
  connection.raw.pragma(`busy_timeout = ${BUSY_MS}`)
  const enqueue = createWriteQueue()
  const connectPrisma = (): PrismaClient =>
    new PrismaClient({ adapter: new PrismaBetterSqlite3({ url: path, timeout: BUSY_MS }) })
  // Readers have a connection of their own, so that they never see an open transaction.
  const reader = connectPrisma()
  let writer: PrismaClient | undefined

  async function openWriter(): Promise<PrismaClient> {
    const client = connectPrisma()
    for (const pragma of WRITER_PRAGMAS) await client.$queryRawUnsafe(`PRAGMA ${pragma}`)
    return client
  }

  return {
    dialect: 'sqlite',
    read: reader,
    query: <Row>(sql: string, params: readonly SqlValue[] = []) =>
      workers.of<typeof sqliteRead>('sqlite-read').read({ path, sql, params }) as Promise<Row[]>,
    write: (work, timeoutMs = WRITE_TIMEOUT_MS) =>
      enqueue(async () => {
        const client = (writer ??= await openWriter())
        try {
          return await client.$transaction(
            async (models) => {
              // The adapter begins deferred. Writing first waits for another process instead of failing later.
              await models.$executeRaw`DELETE FROM "Setting" WHERE 0`
              return work(models, lock)
            },
            { timeout: timeoutMs, maxWait: 60_000 },
          )
        } catch (error) {
          // A failed COMMIT leaves the adapter's connection inside its transaction (prisma/orm#29933).
          if (!isProblem(error)) {
            writer = undefined
            await client.$disconnect()
          }
          throw error
        }
      }),
    transact: (work) => enqueue(() => inTransaction(connection, work)),
    inTurn: enqueue,
    close: () =>
      enqueue(async () => {
        await Promise.all([reader.$disconnect(), writer?.$disconnect()])
        connection.raw.close()
      }),
  }
}
