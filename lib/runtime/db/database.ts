import type { Prisma } from './generated/sqlite/client/client'

export type Dialect = 'sqlite' | 'postgresql'
export type SqlValue = string | number | boolean | Uint8Array | null

export interface PostgresLocation {
  dialect: 'postgresql'
  url: string
  schema: string
  /** Whether a new connection looks in `schema` first. If not, each raw read has to say so. */
  isOnPath: boolean
}

/** Where the data is, as settled at the start. A worker opens its own connections with this. */
export type DatabaseLocation = { dialect: 'sqlite'; path: string } | PostgresLocation

/** The two generated clients have the same models, so one's type serves both. */
export type Models = Prisma.TransactionClient

type ReadMethod = 'findUnique' | 'findFirst' | 'findMany' | 'count' | 'aggregate' | 'groupBy'
/** Readers cannot write: on SQLite, a plain write would join any open transaction and be lost if that rolls back. */
export type ReadModels = {
  [Name in Uncapitalize<Prisma.ModelName>]: Pick<Models[Name], ReadMethod>
}

/** A model's row, for raw SQL. Unlike Prisma, the drivers give big integers as numbers. */
export type RowOf<Name extends Prisma.ModelName> = Numeric<
  Prisma.TypeMap['model'][Name]['payload']['scalars']
>
type Numeric<Row> = { [Column in keyof Row]: Row[Column] extends bigint ? number : Row[Column] }

/** A row with some columns typed more closely than the schema can, such as a text that is one of a few words. */
export type Narrowed<
  Row,
  Columns extends { [Column in keyof Columns]: Column extends keyof Row ? unknown : never },
> = Omit<Row, keyof Columns> & Columns

/** Waits until no other transaction, in any process, holds this lock. It is released when the transaction ends. */
export type Lock = (name: 'migrations' | 'deliveries' | 'incidents' | 'tokens') => Promise<void>

/** Raw SQL inside one transaction. Placeholders are `?`; identifiers are double-quoted. */
export interface Sql {
  all<Row>(sql: string, params?: readonly SqlValue[]): Promise<Row[]>
  /** Gives the number of rows changed. */
  run(sql: string, params?: readonly SqlValue[]): Promise<number>
  /** Every row has the keys of the first. */
  insert<Row extends Record<keyof Row, SqlValue>>(table: string, rows: readonly Row[]): Promise<void>
  /** Several statements, without parameters. */
  script(sql: string): Promise<void>
  lock: Lock
}

export const WRITE_TIMEOUT_MS = 60_000

/** A transaction's work must wait for nothing but its own statements: on SQLite, all writers queue behind it. */
export interface Database {
  dialect: Dialect
  location: DatabaseLocation
  /** For short look-ups by key. On SQLite they run on the intake's thread. */
  read: ReadModels
  /**
   * For reads that may be slow or large. They are raw SQL because on SQLite they run in a worker, which has no
   * Prisma client. SQLite gives booleans as 0 and 1, and bytes as Uint8Array.
   */
  query<Row>(sql: string, params?: readonly SqlValue[]): Promise<Row[]>
  /** One synced transaction through Prisma, for every ordinary write. It may take a minute. */
  write<Result>(work: (models: Models, lock: Lock) => Promise<Result>): Promise<Result>
  /** One synced transaction in raw SQL, for intake, search, the job queue and what Prisma cannot express. */
  transact<Result>(work: (sql: Sql) => Promise<Result>): Promise<Result>
  /** A turn in SQLite's write queue, for a worker that writes on a connection of its own. */
  inTurn<Result>(work: () => Promise<Result>): Promise<Result>
  close(): Promise<void>
}
