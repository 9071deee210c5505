import fc from 'fast-check'
import pg from 'pg'
import { expect, test } from 'vitest'
import { readConfig } from '@/lib/runtime/process/config'
import { describeUrl, findUrlFault, schemaInUrl, withFullTlsCheck } from '@/lib/runtime/process/postgres-url'

const HOOKPROOF_ENCRYPTION_KEY = Buffer.alloc(32).toString('base64')
const read = (DATABASE_URL: string) => readConfig({ DATABASE_URL, HOOKPROOF_ENCRYPTION_KEY })

test.each([
  ['postgres://me:p%2Fw@db.example.com:6432/hooks', 'db.example.com:6432/hooks'],
  ['postgresql://me@server:p@ss,word@db/hooks', 'db/hooks'],
  ['postgresql://db/hooks?user=me@server&password=p@ss', 'db/hooks'],
  ['postgresql://me@[::1]:5432/hooks', '[::1]:5432/hooks'],
  ['postgresql://me@/hooks?host=/run/postgresql', '/run/postgresql/hooks'],
  ['postgresql://me:pw@/hooks?host=/cloudsql/shop:eu:db', '/cloudsql/shop:eu:db/hooks'],
  ['postgresql:///hooks?host=/run/postgresql', '/run/postgresql/hooks'],
])('%s is taken as it is, and shown as %s', (url, shown) => {
  expect([read(url).database, describeUrl(url)]).toEqual([{ dialect: 'postgresql', url }, shown])
})

test.each([
  ['postgresql://me:/hunter2@db/hooks', '%2F'],
  ['postgresql://me:12?hunter2@db/hooks', '%3F'],
  ['postgresql://me:a@hunter2#b@db/hooks', '%23'],
  ['postgresql://me:hunter2@one:5432,two:5432/hooks', 'one host'],
  ['postgresql://me:hunter2@one,two/hooks', 'one host'],
  ['postgresql://me:hunter2/hooks', 'a URL like'],
  ['host=db password=hunter2', 'a URL like'],
  [`postgresql://me:hunter2@db/hooks?schema=${'é'.repeat(32)}`, '63 bytes'],
  ['postgresql://me:hunter2@db/hooks?schema=a"b', 'double quotes'],
])('%s is refused without its password', (url, advice) => {
  expect(() => read(url)).toThrow(new RegExp(`^DATABASE_URL must(?!.*hunter2).*${advice}`))
})

test('with any unescaped password, a URL is refused or leads to the right database', () => {
  const password = fc.string({ unit: fc.constantFrom(...'/?#@:&=,a1') })
  fc.assert(
    fc.property(password, (text) => {
      const url = `postgresql://me:${text}@db/hooks`
      if (findUrlFault(url) !== null) return
      const { host, database } = new pg.Client(url)
      expect([describeUrl(url), host, database]).toEqual(['db/hooks', 'db', 'hooks'])
    }),
    { seed: 11, numRuns: 2000 },
  )
})

test('the schema is read from a socket URL too, and an empty one is none', () => {
  expect(schemaInUrl('postgresql://me@/hooks?host=/run&schema=My%20Hooks')).toBe('My Hooks')
  expect(schemaInUrl('postgresql://db/hooks?schema=')).toBe(null)
})

test.each([
  ['sslmode=prefer', {}],
  ['sslmode=require', {}],
  ['sslmode=verify-ca', {}],
  ['sslmode=verify-full&sslrootcert=system', {}],
  ['sslmode=no-verify', { rejectUnauthorized: false }],
  ['uselibpqcompat=true&sslmode=require', { rejectUnauthorized: false }],
  ['sslmode=disable', false],
])('with %s, the driver gets the TLS options %j', (query, options) => {
  expect(new pg.Client(withFullTlsCheck(`postgresql://db/hooks?${query}`)).ssl).toEqual(options)
})
