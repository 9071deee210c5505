import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { signAs, type SenderId, type Signing } from '@/tests/unit/signatures/diagnosis/faulty-sender'
import { cleanEnv, CLI } from './product'
import { eventually } from './wait'
import { exchange, unusedPort, type Outgoing } from './wire'

export const APP_SECRET = `whsec_${btoa('thirty-two bytes of secret, here')}`
export const PRETTY_BODY =
  '{\n  "id": "evt_1",\n  "object": "event",\n  "amount": 2500.0,\n  "note": "Zoë"\n}'

/** A request that is signed now, with the apps' secret unless the provider signs with a private key. */
export function webhook(provider: SenderId, given: Partial<Signing> = {}) {
  const time = String(['uqpay', 'payporter'].includes(provider) ? Date.now() : Math.floor(Date.now() / 1000))
  const { sent, body } = signAs(provider, { secret: APP_SECRET, body: PRETTY_BODY, time, ...given })
  return { headers: { 'Content-Type': 'application/json', ...sent }, body }
}

/** `hookproof run` with a report, once its app listens on PORT. */
export async function startWatched(
  command: string[],
  { env = {}, flags = [] as string[], cwd = '.', cli = CLI } = {},
) {
  const folder = mkdtempSync(join(tmpdir(), 'hookproof-watched-'))
  const report = join(folder, 'report.ndjson')
  const port = await unusedPort()
  const child = spawn(process.execPath, [cli, 'run', '--report', report, ...flags, '--', ...command], {
    cwd,
    detached: true,
    env: {
      ...cleanEnv,
      XDG_CONFIG_HOME: folder,
      PORT: String(port),
      WEBHOOK_SECRET: APP_SECRET,
      ...env,
    } as never,
  })
  const closed = once(child, 'close')
  const app = {
    url: `http://127.0.0.1:${port}`,
    output: '',
    reportText: () => readFileSync(report, 'utf8'),
    lines: () =>
      app
        .reportText()
        .split('\n')
        .slice(0, -1)
        .map((line) => JSON.parse(line)),
    lineFor: (target: string) => eventually(() => app.lines().find((line) => line.target === target)),
    /** The report's line for this request, with the app's answer. */
    async send(target: string, outgoing: Outgoing) {
      const answer = await exchange(app.url, target, outgoing)
      return { ...(await app.lineFor(target)), answer }
    },
    async stop() {
      if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid!, 'SIGTERM')
      await closed
      rmSync(folder, { recursive: true, force: true })
    },
  }
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (app.output += text))
  await eventually(() => {
    if (child.exitCode !== null) throw new Error(app.output)
    return app.output.includes(`Watching port ${port}`)
  })
  return app
}

export type WatchedApp = Awaited<ReturnType<typeof startWatched>>

/** Each finding's code, with a question mark unless it is proven. */
export const codesOf = ({ findings }) => findings.map(({ code, proven }) => (proven ? code : `${code}?`))
