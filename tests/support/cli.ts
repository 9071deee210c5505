import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { cleanEnv, CLI, type Product } from './product'
import { eventually } from './wait'

/** A folder for the length of one test, and a function that writes a file there and gives its path. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'hookproof-cli-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  const file = (name: string, content: string | Buffer) => (
    writeFileSync(join(folder, name), content),
    join(folder, name)
  )
  return { folder, file }
}

export const connectedTo = ({ url, token }: Product) => ({ HOOKPROOF_URL: url, HOOKPROOF_TOKEN: token })

/** The real command in a process of its own, which sees none of the developer's settings. */
export function startCli(args: string[], env: Record<string, string> = {}, input: string | Buffer = '') {
  const { folder } = scratch()
  const child = spawn(process.execPath, [CLI, ...args], {
    env: { ...cleanEnv, XDG_CONFIG_HOME: folder, XDG_STATE_HOME: folder, ...env } as never,
  })
  onTestFinished(() => void child.kill('SIGKILL'))
  const run = { child, stdout: '', stderr: '', ended: once(child, 'close').then(([code]) => code) }
  child.stdout.setEncoding('utf8').on('data', (text) => (run.stdout += text))
  child.stderr.setEncoding('utf8').on('data', (text) => (run.stderr += text))
  child.stdin.on('error', () => undefined).end(input)
  return run
}

export async function runCli(...given: Parameters<typeof startCli>) {
  const run = startCli(...given)
  return { code: await run.ended, stdout: run.stdout, stderr: run.stderr }
}

/** A running `listen --json`, once it has connected. */
export async function listen(product, endpoint, url, ...flags) {
  const run = startCli(['listen', endpoint.id, '--forward-to', url, '--json', ...flags], connectedTo(product))
  const lines = (type) =>
    run.stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line))
      .filter((line) => line.type === type)
  const until = (type, count = 1) =>
    eventually(() => {
      if (lines(type).length >= count) return lines(type)
      if (run.child.exitCode !== null) throw new Error(run.stdout + run.stderr)
    })
  await until('connected')
  return Object.assign(run, { lines, until })
}
