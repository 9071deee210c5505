import { execFile, execFileSync } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { chownSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import pg from 'pg'
import { initdbPath } from './tools'
import { unusedPort } from './wire'

/** PostgreSQL refuses to run as root. */
function owner() {
  if (process.getuid?.() !== 0) return {}
  const id = (flag: string) => Number(execFileSync('id', [flag, 'nobody']))
  return { uid: id('-u'), gid: id('-g') }
}

/** A server of its own on loopback, in a temporary folder below `parent`. */
export async function startPostgres({ parent = tmpdir(), fsync = true } = {}) {
  const folder = mkdtempSync(join(parent, 'hookproof-pg-'))
  const as = owner()
  if (as.uid) chownSync(folder, as.uid, as.gid)
  const port = await unusedPort()
  const run = (name: string, ...args: string[]) =>
    promisify(execFile)(join(dirname(initdbPath!), name), ['-D', join(folder, 'data'), ...args], {
      ...as,
      cwd: folder,
    })
  const options = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c max_connections=300 -c fsync=${fsync}`
  const start = () => run('pg_ctl', '-w', '-l', join(folder, 'log'), '-o', options, 'start')
  const stop = (mode = 'fast') => run('pg_ctl', '-w', '-m', mode, 'stop')
  await run('initdb', '-U', 'hookproof', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync')
  await start()
  return {
    url: `postgresql://hookproof@127.0.0.1:${port}/postgres`,
    start,
    stop,
    remove: () => stop('immediate').then(() => rmSync(folder, { recursive: true, force: true })),
  }
}

export async function createDatabase(serverUrl: string) {
  const name = `hookproof_${randomBytes(6).toString('hex')}`
  const admin = async (sql: string) => {
    const client = new pg.Client(serverUrl)
    await client.connect()
    await client.query(sql).finally(() => client.end())
  }
  await admin(`CREATE DATABASE ${name}`)
  return {
    url: Object.assign(new URL(serverUrl), { pathname: `/${name}` }).href,
    drop: () => admin(`DROP DATABASE ${name} WITH (FORCE)`),
  }
}
