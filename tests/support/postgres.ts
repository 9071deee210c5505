import { execFile, execFileSync } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { chownSync, existsSync, mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import pg from 'pg'
import { initdbPath } from './tools'
import { unusedPort } from './wire'

/** PostgreSQL and PgBouncer refuse to run as root. */
export function unprivileged() {
  if (process.getuid?.() !== 0) return {}
  const id = (flag: string) => Number(execFileSync('id', [flag, 'nobody']))
  return { uid: id('-u'), gid: id('-g') }
}

/** A server of its own on loopback, in a temporary folder below `parent`. With `standbyOf`, it follows that URL. */
export async function startPostgres({ parent = tmpdir(), fsync = true, standbyOf = '' } = {}) {
  const folder = mkdtempSync(join(parent, 'hookproof-pg-'))
  const as = unprivileged()
  if (as.uid) chownSync(folder, as.uid, as.gid)
  const port = await unusedPort()
  const run = (name: string, ...args: string[]) =>
    promisify(execFile)(
      join(dirname(realpathSync(initdbPath!)), name),
      ['-D', join(folder, 'data'), ...args],
      {
        ...as,
        cwd: folder,
      },
    )
  const options = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=${folder} -c max_connections=300 -c fsync=${fsync}`
  const start = () => run('pg_ctl', '-w', '-l', join(folder, 'log'), '-o', options, 'start')
  const stop = (mode = 'fast') => run('pg_ctl', '-w', '-m', mode, 'stop')
  if (standbyOf) await run('pg_basebackup', '-d', standbyOf, '-R', '--checkpoint=fast', '--no-sync')
  else await run('initdb', '-U', 'hookproof', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync')
  await start()
  return {
    url: `postgresql://hookproof@127.0.0.1:${port}/postgres`,
    port,
    /** It holds the socket, and the cluster in `data`. */
    folder,
    start,
    stop,
    promote: () => run('pg_ctl', '-w', 'promote'),
    async remove() {
      if (existsSync(join(folder, 'data', 'postmaster.pid'))) await stop('immediate')
      rmSync(folder, { recursive: true, force: true })
    },
  }
}

/** Gives the rows, if `sql` is one statement. */
export async function runSql(url: string, sql: string) {
  const client = new pg.Client(url)
  await client.connect()
  return (await client.query(sql).finally(() => client.end())).rows
}

/** `options` are those of CREATE DATABASE. */
export async function createDatabase(serverUrl: string, options = '') {
  const name = `hookproof_${randomBytes(6).toString('hex')}`
  await runSql(serverUrl, `CREATE DATABASE ${name} ${options}`)
  return {
    name,
    url: Object.assign(new URL(serverUrl), { pathname: `/${name}` }).href,
    drop: async () => void (await runSql(serverUrl, `DROP DATABASE ${name} WITH (FORCE)`)),
  }
}
