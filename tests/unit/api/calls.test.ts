import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { fillPath } from '@/lib/contract/api-path'
import { apiCalls } from '@/tests/support/routes'

test('route-files.ts lists every route under its own path', () => {
  const source = readFileSync('app/api/route-files.ts', 'utf8')
  const listed = [...source.matchAll(/'(.+)': typeof import\('(.+)'\)/g)].map(([, path, file]) => [
    path,
    file,
  ])
  const paths = apiCalls.flatMap(({ path }) => /^\/api\/v1(.+)/.exec(path)?.[1] ?? [])
  const fileOf = (path) => `./v1${path.replaceAll('{', '[').replaceAll('}', ']')}/route`

  expect(paths).toContain('/endpoints/{id}')
  expect(Object.fromEntries(listed)).toEqual(Object.fromEntries(paths.map((path) => [path, fileOf(path)])))
})

test('a path parameter stays one segment, and empty query parameters are left out', () => {
  const input = { params: { id: '../tokens?a#$&' }, query: { q: 'a&b', limit: 0, from: '', to: null } }
  expect(fillPath('/deliveries/{id}/attempts', input)).toBe(
    '/deliveries/..%2Ftokens%3Fa%23%24%26/attempts?q=a%26b&limit=0',
  )
})
