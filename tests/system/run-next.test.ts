import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { codesOf, startWatched, webhook } from '@/tests/support/watched-app'

test('`hookproof run` sees into `next dev`, which bundles the SDKs', { timeout: 240_000 }, async () => {
  // Inside the project, so that the app finds its packages.
  mkdirSync('coverage', { recursive: true })
  const folder = mkdtempSync(resolve('coverage/next-app-'))
  cpSync('tests/fixtures/apps/next', folder, { recursive: true })
  writeFileSync(join(folder, 'package.json'), '{}')
  writeFileSync(
    join(folder, 'next.config.js'),
    `module.exports = { turbopack: { root: ${JSON.stringify(resolve('.'))} } }`,
  )
  const command = ['node', resolve('node_modules/next/dist/bin/next'), 'dev', '--hostname', '127.0.0.1']
  const app = await startWatched(command, { cwd: folder, env: { NEXT_TELEMETRY_DISABLED: '1' } })
  onTestFinished(async () => {
    await app.stop()
    rmSync(folder, { recursive: true, force: true })
  })

  expect(await app.send('/raw', webhook('stripe'))).toMatchObject({ matched: true, answer: { status: 200 } })
  for (const [target, provider] of [
    ['/parsed', 'stripe'],
    ['/standard', 'standard-webhooks'],
  ] as const) {
    const line = await app.send(target, webhook(provider))
    expect(codesOf(line)).toEqual(['body_json'])
    expect(line.findings[0].fix).toContain('request.arrayBuffer()')
  }
})
