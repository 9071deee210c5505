import { spawn, type ChildProcess } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { eventually } from './wait'
import { exchange, unusedPort, type Outgoing } from './wire'

export const CLI = resolve('dist/cli.js')
export const NEXT_START = ['node_modules/next/dist/bin/next', 'start', '--hostname', '127.0.0.1']

/** The environment without the developer's own Hookproof settings. */
export const cleanEnv = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(HOOKPROOF_.*|DATABASE_URL|PORT|HOST|NODE_ENV)$/.test(name),
  ),
)

/** A real server process with a data directory of its own. */
export class Product {
  token = randomBytes(20).toString('hex')
  dataDir = mkdtempSync(join(tmpdir(), 'hookproof-test-'))
  url = ''
  output = ''
  child?: ChildProcess
  cwd?: string
  /** What follows `node`. TEST_DEV_PAGES=1 serves pages from source, without a build. */
  args = [CLI, 'serve', ...(process.env.TEST_DEV_PAGES ? ['--dev'] : [])]

  constructor(public settings: Record<string, string> = {}) {}

  get env() {
    const own = { PORT: new URL(this.url || 'http://127.0.0.1:0').port, HOOKPROOF_TOKEN: this.token }
    return { ...cleanEnv, ...own, HOOKPROOF_DATA_DIR: this.dataDir, ...this.settings }
  }

  /** Starting again keeps the port and the data. */
  async start() {
    this.url ||= `http://127.0.0.1:${await unusedPort()}`
    const child = (this.child = spawn(process.execPath, this.args, { env: this.env as never, cwd: this.cwd }))
    let isClosed = false
    child.on('close', () => (isClosed = true))
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (this.output += text))
    await eventually(async () => {
      if (isClosed) throw new Error(`the server ended with ${child.exitCode}: ${this.output}`)
      return (await exchange(this.url, '/healthz', { method: 'GET' }).catch(() => null))?.status === 200
    }, 110_000)
    return this
  }

  async stop(signal: NodeJS.Signals = 'SIGKILL') {
    const { child } = this
    if (child?.exitCode === null && child.signalCode === null && child.kill(signal)) await once(child, 'exit')
    return child?.exitCode
  }

  async remove() {
    await this.stop()
    rmSync(this.dataDir, { recursive: true, force: true })
  }

  /** The status of /readyz. */
  async readiness() {
    return (await exchange(this.url, '/readyz', { method: 'GET' })).status
  }

  /** Any status. `path` is below /api/v1. */
  call(method: string, path: string, json?: unknown, token = this.token) {
    const headers = { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' }
    return exchange(this.url, `/api/v1${path}`, { method, headers, body: JSON.stringify(json) ?? '' })
  }

  /** The parsed answer, which must be a success. */
  async api(method: string, path: string, json?: unknown) {
    const { status, text } = await this.call(method, path, json)
    if (status >= 300)
      throw new Error(`${method} ${path} gave ${status}: ${text}\n${this.output.slice(-1500)}`)
    return text ? JSON.parse(text) : undefined
  }

  /** The parsed answer, which must be a problem. */
  async problem(method: string, path: string, json?: unknown, token = this.token) {
    const { status, text } = await this.call(method, path, json, token)
    if (status < 400) throw new Error(`${method} ${path} was not refused: ${status} ${text}`)
    return JSON.parse(text)
  }

  createEndpoint(settings: object = {}) {
    return this.api('POST', '/endpoints', { name: 'Shop', provider: 'none', ...settings })
  }

  send({ slug }: { slug: string }, outgoing: Outgoing, suffix = '') {
    return exchange(this.url, `/in/${slug}${suffix}`, outgoing)
  }

  /** The stored delivery, with the sender's `answer`. */
  async deliver(endpoint: { slug: string }, outgoing: Outgoing, suffix = '') {
    const answer = await this.send(endpoint, outgoing, suffix)
    const id = answer.headers['hookproof-delivery']
    if (!id) throw new Error(`not stored: ${answer.status} ${answer.text}\n${this.output.slice(-1500)}`)
    return { ...(await this.api('GET', `/deliveries/${id}`)), answer }
  }
}
