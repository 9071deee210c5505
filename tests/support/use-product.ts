import { randomBytes } from 'node:crypto'
import { afterAll, beforeAll, describe, inject } from 'vitest'
import { needs } from './needs'
import { createDatabase } from './postgres'
import { NEXT_START, Product } from './product'

export type Dialect = 'sqlite' | 'postgresql'

export const needsPostgres = () => needs('PostgreSQL', inject('postgresUrl'))

/** While this is set, the suites that are defined get plain `next start` on SQLite for their server. */
export const serving = { isUnderNext: false }

/** Cases that need the request exactly as it was sent. Next rewrites it, so they exist only on Hookproof's own server. */
export const onOwnServer = <Case>(...cases: Case[]) => (serving.isUnderNext ? [] : cases)

/** Settings for a new, empty database that is dropped after the suite. They are filled in before its first test. */
export function useDatabase(dialect: Dialect, settings: Record<string, string> = {}) {
  if (dialect === 'sqlite') return settings
  beforeAll(async () => {
    const { url, drop } = await createDatabase(inject('postgresUrl')!)
    Object.assign(settings, {
      DATABASE_URL: url,
      HOOKPROOF_ENCRYPTION_KEY: randomBytes(32).toString('base64'),
    })
    return drop
  })
  return settings
}

/** One running server for the tests of the calling suite. */
export function useProduct(settings: Record<string, string> = {}, dialect: Dialect = 'sqlite') {
  const product = new Product(useDatabase(dialect, { ...settings }))
  if (serving.isUnderNext) product.args = NEXT_START
  beforeAll(async () => void (await product.start()))
  afterAll(() => product.remove())
  return product
}

export function eachDialect(define: (dialect: Dialect) => void) {
  describe('on SQLite', () => define('sqlite'))
  if (!serving.isUnderNext) describe('on PostgreSQL', needsPostgres(), () => define('postgresql'))
}

/** The same tests against a server on each database. */
export function eachDatabase(
  define: (product: Product, dialect: Dialect) => void,
  settings: Record<string, string> = {},
) {
  eachDialect((dialect) => define(useProduct(settings, dialect), dialect))
}
