import { execFile } from 'node:child_process'
import { chmodSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { expect, onTestFinished, test } from 'vitest'
import { runCli, scratch, startCli } from '@/tests/support/cli'
import { eventually } from '@/tests/support/wait'
import { codesOf, startWatched, webhook } from '@/tests/support/watched-app'
import { exchange, unusedPort } from '@/tests/support/wire'

const node = (code: string) => ['node', '-e', code]

test('input, output, arguments and the exit code pass through', async () => {
  const code = 'console.log(process.argv[1]); process.stdin.pipe(process.stdout); process.exitCode = 7'
  const result = await runCli(['run', '--', ...node(code), '--', '--report'], {}, 'typed ☕')
  expect(result).toEqual({ code: 7, stdout: '--report\ntyped ☕', stderr: '' })
})

test.each(['SIGINT', 'SIGTERM'] as const)('%s reaches the app, which decides how to end', async (signal) => {
  const run = startCli([
    'run',
    '--',
    ...node(`process.on('${signal}', () => process.exit(9)); setInterval(() => console.log('up'), 20)`),
  ])
  await eventually(() => run.stdout)
  run.child.kill(signal)
  expect(await run.ended).toBe(9)
})

test('it dies of the signal that the app died of', async () => {
  const run = startCli(['run', '--', ...node(`process.kill(process.pid, 'SIGTERM')`)])
  await run.ended
  expect(run.child.signalCode).toBe('SIGTERM')
})

test('only this user can enter the socket’s folder', async () => {
  const code = `console.log((fs.statSync(path.dirname(process.env.HOOKPROOF_RUN_SOCKET)).mode & 0o777).toString(8))`
  expect(await runCli(['run', '--', ...node(code)])).toMatchObject({
    stdout: '700\n',
    stderr: expect.stringContaining('No HTTP server'),
  })
})

test('the preload tells nothing to a socket that others can reach', async () => {
  const { folder } = scratch()
  const connections: unknown[] = []
  const listener = createServer((socket) => connections.push(socket.destroy())).listen(join(folder, 'socket'))
  onTestFinished(() => void listener.close())
  const code = `const server = http.createServer(() => {}).listen(0, '127.0.0.1', () => server.close())`
  const env = { ...process.env, HOOKPROOF_RUN_SOCKET: join(folder, 'socket') }
  for (const mode of [0o755, 0o700]) {
    chmodSync(folder, mode)
    await promisify(execFile)(process.execPath, ['--require', './dist/preload.cjs', '-e', code], { env })
  }
  await eventually(() => connections.length > 0)
  expect(connections).toHaveLength(1)
})

test.each([
  [['--', 'no-such-program'], 127, 'There is no program "no-such-program"'],
  [['node', '--watch'], 2, 'Put -- before the command'],
  [['--provider', 'strip', '--', 'node'], 2, 'Did you mean stripe'],
  [['--provider', 'xendit', '--', 'node'], 2, 'nothing to hash'],
  [['--report', '/no/such/folder/report', '--', 'node'], 2, 'Cannot write the report'],
])('run %j ends with %i', async (args, code, words) => {
  expect(await runCli(['run', ...args])).toMatchObject({ code, stderr: expect.stringContaining(words) })
})

test('the watched functions give the same results and errors as alone, also once the command is gone', async () => {
  const script = scratch().file(
    'app.cjs',
    `const crypto = require('node:crypto')
    const attempt = (work) => { try { return work() } catch (error) { return error.code } }
    const server = require('node:http').createServer((request, response) => {
      const hmac = crypto.createHmac('sha256', crypto.createSecretKey(Buffer.from('key')))
      const bytes = new TextEncoder().encode('msg_1.1700000000.')
      response.end(JSON.stringify([
        hmac.update('ff', 'hex') === hmac, hmac instanceof crypto.Hmac, hmac.digest('hex'), hmac.digest('hex'),
        attempt(() => hmac.update('late')), attempt(() => crypto.createHmac('sha256')), attempt(() => crypto.verify()),
        crypto.createHmac.name, crypto.createHmac.length, Object.keys(request), request.readableFlowing,
        bytes instanceof Uint8Array, new Uint8Array(2).constructor.name,
      ]))
    }).listen(0, '127.0.0.1', async () => {
      const sent = { method: 'POST', body: 'x', headers: { 'webhook-id': 'msg_1', connection: 'close' } }
      const answer = await fetch('http://127.0.0.1:' + server.address().port, sent)
      console.log(await answer.text(), new Uint8Array(1).constructor === Uint8Array)
      server.close()
    })`,
  )
  const run = (env = {}, ...flags: string[]) =>
    promisify(execFile)(process.execPath, [...flags, script], { env: { ...process.env, ...env } })
  const alone = await run()
  expect((await runCli(['run', '--', 'node', script])).stdout).toBe(alone.stdout)
  const gone = { HOOKPROOF_RUN_SOCKET: join(scratch().folder, 'gone') }
  expect(await run(gone, '--require', './dist/preload.cjs')).toEqual(alone)
})

const handler = (ending: string) =>
  node(`http.createServer((request, response) => request.on('data', (body) => {
    require('node:crypto').createHmac('sha256', process.env.WEBHOOK_SECRET).update(body.toString().trim() + '\\n').digest()
    ${ending}
  })).listen(process.env.PORT, '127.0.0.1')`)

test.each([
  ['crashes the app', 'throw new Error("bad signature")'],
  ['never answers', ''],
])('a handler that %s is still explained', async (_, ending) => {
  const app = await startWatched(handler(ending))
  onTestFinished(app.stop)
  exchange(app.url, '/hook', webhook('github')).catch(() => null)
  const line = await app.lineFor('/hook')
  expect([line.status, ...codesOf(line)]).toEqual([null, 'body_whitespace'])
})

test('a scheme of the user’s own is followed, and an unknown header is pointed out without one', async () => {
  const scheme = {
    algorithm: 'hmac-sha256',
    signature: { header: 'x-shop-signature', encoding: 'hex' },
    message: '{body}',
  }
  const signed = webhook('github', { headers: (signature) => ({ 'X-Shop-Signature': signature }) })
  const flags = ['--scheme-file', scratch().file('scheme.json', JSON.stringify(scheme))]
  for (const given of [flags, []]) {
    const app = await startWatched(handler('request.socket.destroy()'), { flags: given })
    onTestFinished(app.stop)
    await exchange(app.url, '/hook', signed).catch(() => null)
    if (given === flags) expect(codesOf(await app.lineFor('/hook'))).toEqual(['body_whitespace'])
    else await eventually(() => app.output.includes('The header X-Shop-Signature is no known provider’s'))
  }
})

test('a request that one process passes on to another is reported once', async () => {
  const [, , inner] = handler('response.writeHead(400).end()')
  const front = `const port = ${await unusedPort()}
    child_process.spawn('node', ['-e', ${JSON.stringify(inner)}], { env: { ...process.env, PORT: port }, stdio: 'inherit' })
    http.createServer((request, response) => {
      if (request.url === '/last') return response.writeHead(404).end()
      const { method, url: path, headers } = request
      request.pipe(http.request({ host: '127.0.0.1', port, method, path, headers }, (answer) => response.writeHead(answer.resume().statusCode).end()))
    }).listen(process.env.PORT, '127.0.0.1')`
  const app = await startWatched(node(front))
  onTestFinished(app.stop)
  await eventually(() => app.output.match(/Watching port/g)!.length === 2)
  await app.send('/hook', webhook('github'))
  await app.send('/last', webhook('github', { body: '{}' }))
  expect(app.lines().map(codesOf)).toEqual([['body_whitespace'], ['app_unhashed?']])
})
