import type { Lock, Sql } from './database'
import { placeholders } from './placeholders'
import { bindable, type SqliteConnection } from './sqlite-connection'

/** A write transaction already excludes every other writer. */
export const lock: Lock = () => Promise.resolve()

function sqlOn({ raw, prepare }: SqliteConnection): Sql {
  return {
    all: async <Row>(...[sql, params = []]: Parameters<Sql['all']>) =>
      prepare(sql).all(params.map(bindable)) as Row[],
    run: async (sql, params = []) => prepare(sql).run(params.map(bindable)).changes,
    async insert(table, rows) {
      if (!rows[0]) return
      const columns = Object.keys(rows[0]) as (keyof (typeof rows)[number])[]
      const insert = prepare(
        `INSERT INTO "${table}" ("${columns.join('", "')}") VALUES (${placeholders(columns)})`,
      )
      for (const row of rows) insert.run(columns.map((column) => bindable(row[column])))
    },
    async script(sql) {
      raw.exec(sql)
    },
    lock,
  }
}

export async function inTransaction<Result>(
  connection: SqliteConnection,
  work: (sql: Sql) => Promise<Result>,
): Promise<Result> {
  connection.prepare('BEGIN IMMEDIATE').run()
  try {
    const result = await work(sqlOn(connection))
    connection.prepare('COMMIT').run()
    return result
  } finally {
    if (connection.raw.inTransaction) connection.raw.exec('ROLLBACK')
  }
}
