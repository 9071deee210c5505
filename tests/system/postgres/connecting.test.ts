import { execFileSync } from 'node:child_process'
import { appendFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { needs, works } from '@/tests/support/needs'
import { productOn, refusalOn } from '@/tests/support/on-postgres'
import { runSql, startPostgres, unprivileged } from '@/tests/support/postgres'
import { initdbPath } from '@/tests/support/tools'

const HBA = `local all all trust
hostssl all guarded 127.0.0.1/32 scram-sha-256
hostssl all all 127.0.0.1/32 trust
`
const PASSWORD = 'p/a?s#s@w%rd'

const programs = {
  ...needs('PostgreSQL (postgresql)', initdbPath),
  ...needs('openssl', works('openssl', 'version')),
}

describe.concurrent('a server that requires TLS, with a self-signed certificate', programs, () => {
  let postgres: Awaited<ReturnType<typeof startPostgres>>
  const fill = (url: string) =>
    url
      .replace('{port}', String(postgres.port))
      .replace('{ca}', join(postgres.folder, 'data', 'server.crt'))
      .replace('{folder}', postgres.folder)

  beforeAll(async () => {
    postgres = await startPostgres({ fsync: false })
    await runSql(
      postgres.url,
      `CREATE ROLE guarded LOGIN PASSWORD '${PASSWORD}'; CREATE SCHEMA owned AUTHORIZATION guarded`,
    )
    await postgres.stop()
    const data = join(postgres.folder, 'data')
    const request =
      'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout server.key -out server.crt -subj /CN=localhost'
    execFileSync('openssl', request.split(' '), { ...unprivileged(), cwd: data, stdio: 'ignore' })
    appendFileSync(join(data, 'postgresql.conf'), 'ssl = on\n')
    writeFileSync(join(data, 'pg_hba.conf'), HBA)
    await postgres.start()
    return postgres.remove
  })

  const guarded = `guarded:${encodeURIComponent(PASSWORD)}@127.0.0.1:{port}/postgres?sslmode=no-verify`

  test.for([
    'hookproof@localhost:{port}/postgres?sslmode=require&sslrootcert={ca}',
    'hookproof@127.0.0.1:{port}/postgres?uselibpqcompat=true&sslmode=verify-ca&sslrootcert={ca}',
    'hookproof@/postgres?host={folder}&port={port}',
    `${guarded}&schema=owned`,
  ])('%s works, without the driver’s warning', async (rest, context) => {
    const product = await productOn(context, fill(`postgresql://${rest}`)).start()
    await product.deliver(await product.createEndpoint(), {})
    expect(product.output).not.toMatch(/Warning|"level":"error"/)
  })

  test.for([
    ['hookproof@127.0.0.1:{port}/postgres', 'add sslmode=verify-full'],
    ['hookproof@localhost:{port}/postgres?sslmode=require', 'Add sslrootcert='],
    ['hookproof@127.0.0.1:{port}/postgres?sslmode=require&sslrootcert={ca}', 'host name in the certificate'],
    ['hookproof@localhost:{port}/postgres?sslrootcert={folder}/none.pem', 'none.pem'],
    // A socket has no TLS.
    ['hookproof@/postgres?host={folder}&port={port}&sslmode=prefer', 'sslmode=disable'],
    ['guarded@127.0.0.1:{port}/postgres?sslmode=no-verify', 'asks for a password'],
    [`${guarded}&schema=new`, 'a schema that it owns'],
  ])('%s is refused with “%s”', async ([rest, advice], context) => {
    expect(await refusalOn(context, fill(`postgresql://${rest}`))).toContain(advice)
  })
})
