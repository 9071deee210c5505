import { PrismaPg } from '@prisma/adapter-pg'
import type pg from 'pg'
import {
  type Database,
  type Lock,
  type Models,
  type PostgresLocation,
  type ReadModels,
  WRITE_TIMEOUT_MS,
} from './database'
import { PrismaClient } from './generated/postgresql/client/client'
import { lockName, queryOn, TAKE_LOCK, transactionSettings, transactOn } from './postgres-connection'
import { createPool, isStaleConnection, renewConnections } from './postgres-pool'

/** Without a limit, a background loop would wait for ever on a connection that a failover has left silent. */
const STATEMENT_LIMIT_MS = 30_000

/** `limitMs` is for each statement, and 0 is no limit. */
export function openPostgres(location: PostgresLocation, limitMs = STATEMENT_LIMIT_MS): Database {
  const { url, schema } = location
  const connectPrisma = (pool: pg.Pool): PrismaClient =>
    new PrismaClient({ adapter: new PrismaPg(pool, { schema }) })
  // Writes have their own pool, so that slow reads cannot leave them without a connection.
  const readPool = createPool(url, limitMs)
  const writePool = createPool(url, limitMs)
  const reader = connectPrisma(readPool)
  const writer = connectPrisma(writePool)

  const write: Database['write'] = async (work) => {
    try {
      return await writer.$transaction(
        async (models) => {
          await models.$executeRawUnsafe(transactionSettings(schema, limitMs))
          const lock: Lock = async (name) => {
            await models.$executeRawUnsafe(TAKE_LOCK, lockName(schema, name))
          }
          return work(models as unknown as Models, lock)
        },
        { timeout: WRITE_TIMEOUT_MS, maxWait: 10_000 },
      )
    } catch (error) {
      // The adapter does not tell the pool why a transaction failed.
      if (isStaleConnection(error)) renewConnections()
      throw error
    }
  }

  return {
    dialect: 'postgresql',
    location,
    read: reader as unknown as ReadModels,
    query: queryOn(readPool, location),
    write,
    transact: transactOn(writePool, schema, limitMs),
    inTurn: (work) => work(),
    async close() {
      await Promise.all([reader.$disconnect(), writer.$disconnect()])
      await Promise.all([readPool.end(), writePool.end()])
    },
  }
}
