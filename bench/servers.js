import { spawn } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { startPostgres } from '../tests/support/postgres'
import { Product } from '../tests/support/product'
import { eventually } from '../tests/support/wait'
import { exchange, unusedPort } from '../tests/support/wire'
import { SECRET, sign } from './events.js'

export const PATH = '/in/main'

/** A new server on a new database, with default settings but for those given. */
export async function startHookproof(dialect, slugs = ['main'], given = {}) {
  const postgres = dialect === 'postgresql' ? await startPostgres() : null
  const settings = postgres
    ? { DATABASE_URL: postgres.url, HOOKPROOF_ENCRYPTION_KEY: randomBytes(32).toString('base64') }
    : {}
  const product = new Product({ ...settings, ...given })

  await product.start()
  const endpoints = []
  for (const slug of slugs)
    endpoints.push(await product.createEndpoint({ slug, provider: 'wipay', secret: SECRET }))
  return {
    product,
    endpoints,
    count: async (query = '') => (await product.api('GET', `/deliveries/count?${query}`)).count,
    /** Gives the seconds that it took. */
    async searchCatchesUp() {
      const startMs = performance.now()
      while ((await product.api('GET', '/search/status')).behind > 0)
        await new Promise((wake) => setTimeout(wake, 250))
      return (performance.now() - startMs) / 1000
    },
    async stop() {
      await product.remove()
      await postgres?.remove()
    },
  }
}

async function startProcess(command, argsFor) {
  const port = await unusedPort()
  const child = spawn(command, argsFor(port), { stdio: 'ignore' })
  const url = `http://127.0.0.1:${port}`
  await eventually(() => exchange(url, '/').catch(() => null))
  return { url, stop: () => child.kill('SIGKILL') && once(child, 'exit') }
}

export const startBare = () =>
  startProcess(process.execPath, (port) => [
    '-e',
    `require('node:http').createServer((q, s) => q.resume().on('end', () => s.end('OK'))).listen(${port}, '127.0.0.1')`,
  ])

/** Debian's `webhook`: it checks the same HMAC, runs /bin/true, and stores nothing. */
export async function startPeer(folder) {
  const match = {
    type: 'payload-hmac-sha256',
    secret: SECRET,
    parameter: { source: 'header', name: 'X-WiPay-Webhook-Signature' },
  }
  const hooks = join(folder, 'hooks.json')
  const hook = {
    id: 'main',
    'execute-command': '/bin/true',
    'trigger-rule': { match },
    'trigger-rule-mismatch-http-response-code': 401,
  }
  writeFileSync(hooks, JSON.stringify([hook]))
  const peer = await startProcess('webhook', (port) => [
    '-hooks',
    hooks,
    '-ip',
    '127.0.0.1',
    '-port',
    port,
    '-urlprefix',
    'in',
  ])
  const forged = await exchange(peer.url, PATH, {
    headers: { 'X-WiPay-Webhook-Signature': `sha256=${sign('a')}` },
    body: 'b',
  })
  if (forged.status === 200) throw new Error('the peer is not checking signatures')
  return peer
}
