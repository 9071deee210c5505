import { PrismaPg } from '@prisma/adapter-pg'
import {
  type Database,
  type Lock,
  type Models,
  type ReadModels,
  type SqlValue,
  WRITE_TIMEOUT_MS,
} from './database'
import { PrismaClient } from './generated/postgresql/client/client'
import { createPool, inTransaction, send, TAKE_LOCK, TRANSACTION_SETTINGS } from './postgres-connection'

export function openPostgres(url: string): Database {
  // Writes have their own pool, so that slow reads cannot leave them without a connection.
  const readPool = createPool(url)
  const writePool = createPool(url)
  const reader = new PrismaClient({ adapter: new PrismaPg(readPool) })
  const writer = new PrismaClient({ adapter: new PrismaPg(writePool) })
  return {
    dialect: 'postgresql',
    read: reader as unknown as ReadModels,
    query: async <Row>(sql: string, params?: readonly SqlValue[]) =>
      (await send<Row>(readPool, sql, params)).rows,
    write: (work, timeoutMs = WRITE_TIMEOUT_MS) =>
      writer.$transaction(
        async (models) => {
          await models.$executeRawUnsafe(TRANSACTION_SETTINGS)
          const lock: Lock = async (name) => {
            await models.$executeRawUnsafe(TAKE_LOCK, name)
          }
          return work(models as unknown as Models, lock)
        },
        { timeout: timeoutMs, maxWait: 10_000 },
      ),
    transact: (work) => inTransaction(writePool, work),
    inTurn: (work) => work(),
    async close() {
      await Promise.all([reader.$disconnect(), writer.$disconnect()])
      await Promise.all([readPool.end(), writePool.end()])
    },
  }
}
