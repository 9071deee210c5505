import type * as sqliteRead from './sqlite-read.worker'
import { chmodSync, statSync } from 'node:fs'
import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3'
import { isProblem } from '@/lib/problem'
import { warnAtStart } from '@/lib/start-error'
import type { Workers } from '../process/workers'
import { type Database, type SqlValue, WRITE_TIMEOUT_MS } from './database'
import { Prisma, PrismaClient } from './generated/sqlite/client/client'
import { connectSqlite, createPrivately, type SqliteConnection, WRITER_PRAGMAS } from './sqlite-connection'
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

function listForeignTables({ raw }: SqliteConnection): string[] {
  const tables = raw
    .prepare<[], string>(`SELECT "name" FROM sqlite_schema WHERE "type" = 'table'`)
    .pluck()
    .all()
  return tables.filter(
    (name) => !(name in Prisma.ModelName) && !/^(_Migration$|sqlite_|_litestream_)/.test(name),
  )
}

/** Format 1 was made with mode 644. A mode that lets only a group in was chosen by someone, and stays. */
function keepOthersOut(path: string): void {
  for (const file of ['', '-wal', '-shm', '.lock'].map((suffix) => path + suffix)) {
    const mode = statSync(file, { throwIfNoEntry: false })?.mode ?? 0
    try {
      if (mode & 0o007) chmodSync(file, 0o600)
    } catch {
      warnAtStart(`Every user of this machine can read ${file}, and only its owner can change that.`)
    }
  }
}

/** After a crash, the log may still hold what was deleted just before it. */
function emptyLog({ raw }: SqliteConnection): void {
  try {
    raw.pragma('wal_checkpoint(TRUNCATE)')
  } catch {
    // The disk is full. The server must still start, so that deliveries can be read and deleted.
  }
}

export function openSqlite(path: string, workers: Workers): Database {
  createPrivately(path)
  const connection = connectSqlite(path)
  connection.raw.pragma(`busy_timeout = ${BUSY_MS}`)
  const foreign = listForeignTables(connection)
  if (foreign.length === 0) keepOthersOut(path)
  else
    warnAtStart(
      `${path} has another program’s tables (${foreign.slice(0, 5).join(', ')}), and Hookproof keeps its own beside them. If that is not meant, change or unset DATABASE_URL.`,
    )
  emptyLog(connection)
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
    location: { dialect: 'sqlite', path },
    read: reader,
    query: <Row>(sql: string, params: readonly SqlValue[] = []) =>
      workers.of<typeof sqliteRead>('sqlite-read').read({ path, sql, params }) as Promise<Row[]>,
    write: (work) =>
      enqueue(async () => {
        const client = (writer ??= await openWriter())
        try {
          return await client.$transaction(
            async (models) => {
              // The adapter begins deferred. Writing first waits for another process instead of failing later.
              await models.$executeRaw`DELETE FROM "Setting" WHERE 0`
              return work(models, lock)
            },
            { timeout: WRITE_TIMEOUT_MS, maxWait: 60_000 },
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
