import { PrismaPg } from '@prisma/adapter-pg'
import type { Database, Models, ReadModels } from './database'
import { PrismaClient } from './generated/postgresql/client/client'
import { createPool, inTransaction, send } from './postgres-connection'

export function openPostgres(url: string): Database {
  // Raw transactions have their own pool, so that slow reads cannot leave them without a connection.
  const [shared, writers] = [createPool(url), createPool(url)]
  const prisma = new PrismaClient({ adapter: new PrismaPg(shared) })
  return {
    dialect: 'postgresql',
    read: prisma as unknown as ReadModels,
    query: async (sql, params = []) => (await send(shared, sql, params)).rows,
    write: (work) =>
      prisma.$transaction((models) => work(models as unknown as Models), {
        timeout: 60_000,
        maxWait: 10_000,
      }),
    transact: (work) => inTransaction(writers, work),
    inTurn: (work) => work(),
    async close() {
      await prisma.$disconnect()
      await Promise.all([shared.end(), writers.end()])
    },
  }
}
