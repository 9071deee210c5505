import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, describe, expect, onTestFinished, test } from 'vitest'
import { generateHandlers } from '@/lib/signatures/handler-code/generate-handlers'
import { buildSample } from '@/lib/signatures/providers/sample'
import { signRequest } from '@/lib/signatures/sign/sign-request'
import { needs } from '@/tests/support/needs'
import { equipped } from '@/tests/unit/signatures/providers/fixtures'
import { findPython, runners, write } from './runners'

const ORIGIN = 'https://shop.example'
const root = mkdtempSync(join(tmpdir(), 'hookproof-routes-'))
afterAll(() => rmSync(root, { recursive: true }))

const LISTEN =
  "const server = app.listen(0, '127.0.0.1', () => console.log('127.0.0.1:' + server.address().port))"
const WSGI = `from wsgiref.simple_server import make_server
server = make_server("127.0.0.1", 0, app)
print(f"127.0.0.1:{server.server_port}", flush=True)
server.serve_forever()`
const express = `import express from '${import.meta.resolve('express')}'`

/** For each framework: the program, and a main file that serves the route and prints its address. */
const SERVERS = {
  express: [
    process.execPath,
    'main.mjs',
    () =>
      `${express}\nimport { webhooks } from './routes.mjs'\nconst app = express().use(webhooks).use(express.json())\n${LISTEN}`,
  ],
  // A route handler is a function from a Request to a Response.
  next: [
    process.execPath,
    'main.mjs',
    () => `${express}
    import { POST } from './routes.mjs'
    const app = express().use(async (req, res) => {
      const response = await POST(new Request('http://localhost' + req.url, { method: req.method, headers: req.headers, body: req, duplex: 'half' }))
      res.status(response.status).send(await response.text())
    })\n${LISTEN}`,
  ],
  flask: [
    findPython('flask'),
    'main.py',
    () => `import flask, routes\napp = flask.Flask("app")\napp.register_blueprint(routes.webhooks)\n${WSGI}`,
  ],
  django: [
    findPython('django'),
    'main.py',
    (path) => `from django.conf import settings
settings.configure(ROOT_URLCONF="__main__", SECRET_KEY="x", ALLOWED_HOSTS=["*"], MIDDLEWARE=["django.middleware.csrf.CsrfViewMiddleware"])
import django.core.wsgi, django.urls, views
urlpatterns = [django.urls.path("${path.slice(1)}", views.receive_webhook)]
app = django.core.wsgi.get_wsgi_application()\n${WSGI}`,
  ],
  fastapi: [
    findPython('fastapi, uvicorn'),
    'main.py',
    () => `import fastapi, routes, uvicorn
app = fastapi.FastAPI()
app.include_router(routes.webhooks)
uvicorn.run(app, port=0)`,
  ],
  plain: [!runners.php.needs.skip && 'php', null, null, ['-S', '127.0.0.1:0', 'index.php']],
  'net-http': [
    !runners.go.needs.skip && 'go',
    'main.go',
    (path) => `package main
    import ("fmt"; "net"; "net/http"; "trial/webhook")
    func main() {
      http.HandleFunc("${path}", webhook.Handler)
      listener, _ := net.Listen("tcp", "127.0.0.1:0")
      fmt.Println(listener.Addr())
      http.Serve(listener, nil)
    }`,
    ['run', '.'],
  ],
}

function needsOf(framework, command) {
  if (framework === 'plain') return runners.php.needs
  if (framework === 'net-http') return runners.go.needs
  return needs(`Python 3 with ${framework === 'fastapi' ? 'fastapi and uvicorn' : framework}`, command)
}

async function serve(framework, to) {
  const [command, mainName, main, parameters = [mainName]] = SERVERS[framework]
  const { id } = to.provider
  const folder = join(root, `${framework}-${id}`)
  const language = generateHandlers(to.provider, {}, null).languages.find(({ frameworks }) =>
    frameworks.some((one) => one.id === framework),
  )
  const route = language.frameworks.find((one) => one.id === framework).file
  write(folder, language.file.name, language.file.code)
  write(
    folder,
    framework === 'next' ? 'routes.mjs' : route.name,
    route.code.replace("import express from 'express'", express),
  )
  write(folder, 'go.mod', 'module trial\n\ngo 1.19\n')
  if (main) write(folder, mainName, main(`/webhooks/${id}`))

  const env = {
    ...process.env,
    WEBHOOK_ORIGIN: ORIGIN,
    [`${id.toUpperCase()}_WEBHOOK_SECRET`]: to.keys[0].value,
  }
  // In a group of its own, since `go run` starts the server as a child.
  const child = spawn(command, parameters, { cwd: folder, env, detached: true })
  onTestFinished(() => void (child.exitCode === null && process.kill(-child.pid, 'SIGKILL')))
  let output = ''
  return new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (data) => {
        const address = /127\.0\.0\.1:\d+(?=\D)/.exec((output += data))?.[0]
        if (address) resolve(`http://${address}`)
      })
    }
    once(child, 'close').then(() => reject(new Error(output)))
  })
}

// Twilio signs the URL and a form, and HubSpot the method, the URL and JSON: what frameworks like to rewrite.
describe.each(['twilio', 'hubspot'])('the route for %s', (id) => {
  for (const [framework, [command]] of Object.entries(SERVERS)) {
    test(
      `hands on the raw request in ${framework}`,
      { timeout: 120_000, ...needsOf(framework, command) },
      async () => {
        const to = equipped(id)
        const base = await serve(framework, to)
        const atMs = Date.now()
        const sample = buildSample(to.provider, { url: `${ORIGIN}/webhooks/${id}?a=b%20c`, atMs })
        const { url, headers, body } = await signRequest(
          to,
          { ...sample, body: Buffer.from(`${sample.body} \r\n`) },
          { atMs },
        )
        const statusOf = async (sent) =>
          (await fetch(url.replace(ORIGIN, base), { method: 'POST', headers, body: sent })).status
        expect([await statusOf(body), await statusOf(sample.body)]).toEqual([200, 401])
      },
    )
  }
})
