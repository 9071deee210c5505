import { beforeAll, expect, test } from 'vitest'
import { apiCalls, filled, pagePaths } from '@/tests/support/routes'
import { useProduct } from '@/tests/support/use-product'
import { exchange } from '@/tests/support/wire'

const product = useProduct()
const PUBLIC = ['GET /healthz', 'GET /readyz', 'POST /api/v1/session']
const ROLES = ['viewer', 'operator', 'admin']
const tokens: Record<string, string> = {}
let paths: Record<string, Record<string, { 'x-role': string }>>
let cookie: string

beforeAll(async () => {
  for (const role of ROLES) tokens[role] = (await product.api('POST', '/tokens', { name: role, role })).token
  cookie = (await product.call('POST', '/session', { token: product.token })).headers['set-cookie']![0].split(
    ';',
  )[0]
  paths = (await product.api('GET', '/openapi.json')).paths
})

const guarded = apiCalls.filter(({ method, path }) => !PUBLIC.includes(`${method} ${path}`))

test.each(guarded)(
  '$method $path needs a token, its role, and the dashboard’s origin',
  async ({ method, path }) => {
    const statusWith = async (headers) =>
      (await exchange(product.url, filled(path), { method, headers })).status
    expect(await statusWith({})).toBe(401)
    expect(await statusWith({ Cookie: 'hookproof_session=guess' })).toBe(401)
    const needed = paths[path][method.toLowerCase()]['x-role']
    for (const role of ROLES.slice(0, ROLES.indexOf(needed))) {
      expect(await statusWith({ Authorization: `Bearer ${tokens[role]}` })).toBe(403)
    }
    if (method === 'GET') return
    for (const headers of [
      {},
      { Origin: 'http://127.0.0.1:1' },
      { Origin: product.url, 'Sec-Fetch-Site': 'same-site' },
    ]) {
      expect(await statusWith({ Cookie: cookie, ...headers })).toBe(403)
    }
  },
)

test('what touches secrets, settings or tokens, or deletes, is for admins, and nothing is sent by a viewer', () => {
  const roleOf = ({ method, path }) => paths[path][method.toLowerCase()]['x-role']
  const matching = (pattern: RegExp) =>
    guarded.filter(({ method, path }) => pattern.test(`${method} ${path}`))
  const forAdmins = matching(
    /secrets|tokens|audit|deletions|fixes|^(POST|PATCH|DELETE) \S+\/(endpoints|deliveries)(\/\{id\})?$/,
  )
  expect(new Set(forAdmins.map(roleOf))).toEqual(new Set(['admin']))
  expect(
    matching(/^POST .*(replays|samples|receiver-checks|verifications|imports)$/).map(roleOf),
  ).not.toContain('viewer')
})

test.each(pagePaths.filter((path) => path !== '/sign-in'))(
  'the page %s needs a sign-in, and has a strict CSP',
  async (path) => {
    const open = (headers) => exchange(product.url, filled(path), { method: 'GET', headers })
    const [stranger, member] = [await open({}), await open({ Cookie: cookie })]
    expect([stranger.status, stranger.headers.location]).toEqual([307, expect.stringContaining('/sign-in')])
    expect(member.status).toBe(200)
    const scripts = /script-src[^;]*/.exec(String(member.headers['content-security-policy']))![0]
    expect(scripts).toContain("'nonce-")
    expect(scripts).not.toContain('unsafe')
  },
)
