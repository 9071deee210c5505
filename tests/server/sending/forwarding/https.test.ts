import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:https'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { expect, onTestFinished, test } from 'vitest'
import { connectedTo, runCli } from '@/tests/support/cli'
import { scratchFolder } from '@/tests/support/command'
import { forwardingEndpoint, startAnother } from '@/tests/support/forwarding'
import { needs, works } from '@/tests/support/needs'

/** An authority, and a certificate from it for the name localhost alone. */
function issueCertificate() {
  const cwd = scratchFolder()
  const newKey = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes'
  for (const args of [
    '-subj /CN=authority -keyout ca.key -out ca.pem',
    '-subj /CN=localhost -addext subjectAltName=DNS:localhost -CA ca.pem -CAkey ca.key -keyout app.key -out app.pem',
  ])
    execFileSync('openssl', `${newKey} ${args}`.split(' '), { cwd, stdio: 'pipe' })
  const read = (name) => readFileSync(join(cwd, name))
  return { trust: { NODE_EXTRA_CA_CERTS: join(cwd, 'ca.pem') }, key: read('app.key'), cert: read('app.pem') }
}

test(
  'forwards and replays reach an HTTPS app whose authority was added, under its own name only',
  needs('OpenSSL', works('openssl', 'version')),
  async () => {
    const { trust, key, cert } = issueCertificate()
    const seen = []
    const app = createServer({ key, cert }, async (incoming, outgoing) => {
      const { headers, socket } = incoming
      seen.push({ host: headers.host, serverName: socket.servername, body: await text(incoming) })
      outgoing.end('ok')
    })
    await once(app.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => app.close().closeAllConnections())
    const host = `localhost:${app.address().port}`
    const url = `https://${host}/webhook`

    const product = await startAnother(trust)
    const { endpoint, event, reaches } = await forwardingEndpoint(product, { url, retrySeconds: [] })
    const sent = await event()
    const delivery = await product.deliver(endpoint, sent)
    await reaches(delivery, { state: 'delivered' })
    const replay = (input) => product.api('POST', `/deliveries/${delivery.id}/replays`, input)
    await replay({ url, headers: [['Host', 'shop.test']] })
    await runCli(['replay', delivery.id, '--local', '--to', url], { ...connectedTo(product), ...trust })
    expect(await replay({ url: url.replace('localhost', '127.0.0.1') })).toMatchObject({
      errorCode: 'tls',
      error: expect.stringContaining('is for another name'),
    })
    expect(seen).toEqual(
      [host, 'shop.test', host].map((host) => ({ host, serverName: 'localhost', body: sent.body })),
    )
  },
)
