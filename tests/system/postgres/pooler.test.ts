import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { describe, expect, inject, test, type TestContext } from 'vitest'
import { needs } from '@/tests/support/needs'
import { ownDatabase, productOn, refusalOn, rotateKeyOf } from '@/tests/support/on-postgres'
import { runSql, unprivileged } from '@/tests/support/postgres'
import { senderFor } from '@/tests/support/senders'
import { follow } from '@/tests/support/stream'
import { pgbouncerPath } from '@/tests/support/tools'
import { needsPostgres } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'
import { unusedPort } from '@/tests/support/wire'

const WARNING = 'notifications do not come back'

/** A new database behind PgBouncer. */
async function startPooler(context: TestContext, mode: string) {
  const { name, url: directUrl } = await ownDatabase(context)
  const { hostname, port, username, password } = new URL(inject('postgresUrl')!)
  const folder = mkdtempSync(join(tmpdir(), 'hookproof-pooler-'))
  chmodSync(folder, 0o755)
  const ownPort = await unusedPort()
  writeFileSync(
    join(folder, 'pgbouncer.ini'),
    `[databases]
${name} = host=${hostname} port=${port || 5432} user=${username} ${password && `password=${password}`}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${ownPort}
unix_socket_dir =
auth_type = any
admin_users = ${username}
pool_mode = ${mode}
default_pool_size = 60
`,
  )
  const child = spawn(pgbouncerPath!, [join(folder, 'pgbouncer.ini')], { ...unprivileged(), stdio: 'ignore' })
  context.onTestFinished(async () => {
    if (child.kill('SIGKILL')) await once(child, 'exit')
    rmSync(folder, { recursive: true })
  })
  const base = `postgresql://${username}@127.0.0.1:${ownPort}`
  await eventually(() => runSql(`${base}/${name}`, 'SELECT 1').catch(() => null))
  return { url: `${base}/${name}`, directUrl, renew: () => runSql(`${base}/pgbouncer`, 'RECONNECT') }
}

describe.concurrent(
  'behind PgBouncer',
  { ...needsPostgres(), ...needs('PgBouncer (pgbouncer)', pgbouncerPath) },
  () => {
    test.for(['session', 'transaction'])(
      'in %s mode, replicas work together in a schema',
      async (mode, context) => {
        const pooler = await startPooler(context, mode)
        const [a, b] = await Promise.all(
          [1, 2].map(() => productOn(context, `${pooler.url}?schema=hooks`).start()),
        )
        expect(a.output.includes(WARNING)).toBe(mode === 'transaction')

        const { settings, event } = senderFor('wipay')
        const endpoint = await a.createEndpoint(settings)
        const stream = await follow(b, '', {}, context.onTestFinished)
        const sent = await event()
        const pair = await Promise.all([a.deliver(endpoint, sent), b.deliver(endpoint, sent)])
        expect(pair.filter(({ duplicateOf }) => duplicateOf === null)).toHaveLength(1)
        await eventually(() => stream.events('delivery').length === 2)
        const changes = () => stream.events('changed').filter(({ topic }) => topic === 'endpoints').length
        const before = changes()
        const { secret } = await a.api('POST', `/endpoints/${endpoint.id}/secrets`, { graceSeconds: 0 })
        await eventually(() => changes() > before)
        expect((await b.deliver(endpoint, await event({ secret }))).verdict).toBe('valid')
        expect(await runSql(pooler.url, 'SELECT current_schema() AS name')).toEqual([{ name: 'public' }])
        expect(a.output + b.output).not.toContain('"level":"error"')
      },
    )

    test('in transaction mode, the key can be changed once the server has stopped, and no sooner', async (context) => {
      const pooler = await startPooler(context, 'transaction')
      const product = await productOn(context, pooler.url).start()
      await pooler.renew()
      for (const each of [product, productOn(context, pooler.directUrl)])
        expect((await rotateKeyOf(each)).stderr).toContain('server is using')
      expect(await product.stop('SIGTERM')).toBe(0)
      expect(await rotateKeyOf(product)).toMatchObject({ code: 0 })
    })

    test('statement mode, and a search path among the options, are refused with advice', async (context) => {
      const { url } = await startPooler(context, 'statement')
      expect(await refusalOn(context, url)).toContain('session mode')
      expect(await refusalOn(context, `${url}?options=-c%20search_path%3Dhooks`)).toContain('schema=NAME')
    })
  },
)
