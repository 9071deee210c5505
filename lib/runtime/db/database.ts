import type { Prisma } from './generated/sqlite/client/client'

export type Dialect = 'sqlite' | 'postgresql'
export type SqlValue = string | number | boolean | Uint8Array | null

/** The two generated clients have the same models, so one's type serves both. */
export type Models = Prisma.TransactionClient

type ReadMethod = 'findUnique' | 'findFirst' | 'findMany' | 'count' | 'aggregate' | 'groupBy'
/** A plain write would join whatever transaction is open on SQLite, and vanish with it. So readers have none. */
export type ReadModels = {
  [Name in Uncapitalize<Prisma.ModelName>]: Pick<Models[Name], ReadMethod>
}

/** Raw SQL inside one transaction. Placeholders are `?`; identifiers are double-quoted. */
export interface Sql {
  all<Row>(sql: string, params?: readonly SqlValue[]): Promise<Row[]>
  /** Gives the number of rows changed. */
  run(sql: string, params?: readonly SqlValue[]): Promise<number>
  /** Every row has the keys of the first. */
  insert<Row extends Record<keyof Row, SqlValue>>(table: string, rows: readonly Row[]): Promise<void>
  /** Several statements, without parameters. */
  script(sql: string): Promise<void>
  /** Waits until no other transaction, in any process, holds this lock. It ends with the transaction. */
  lock(name: 'migrations' | 'deliveries' | 'endpoints' | 'tokens'): Promise<void>
}

/** A transaction's work must wait for nothing but its own statements: on SQLite, all writers queue behind it. */
export interface Database {
  dialect: Dialect
  /** For short look-ups by key. On SQLite they run on the intake's thread. */
  read: ReadModels
  /** For reads that may be slow, off that thread. SQLite gives booleans as 0 and 1, and bytes as Uint8Array. */
  query<Row>(sql: string, params?: readonly SqlValue[]): Promise<Row[]>
  /** One synced transaction, through Prisma. */
  write<Result>(work: (models: Models) => Promise<Result>): Promise<Result>
  /** One synced transaction, in raw SQL. */
  transact<Result>(work: (sql: Sql) => Promise<Result>): Promise<Result>
  /** A turn in SQLite's write queue, for a worker that writes on a connection of its own. */
  inTurn<Result>(work: () => Promise<Result>): Promise<Result>
  close(): Promise<void>
}
