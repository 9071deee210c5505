import { spawn } from 'node:child_process'
import { createHmac } from 'node:crypto'
import { once } from 'node:events'
import { chmodSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '@/tests/support/command'
import { needs } from '@/tests/support/needs'
import { nginxPath } from '@/tests/support/tools'
import { useProduct } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'
import { exchange, type Outgoing, unusedPort } from '@/tests/support/wire'

const [EXAMPLE, SUB_PATH] = [
  ...readFileSync('docs/deployment.md', 'utf8').matchAll(/```nginx\n(.*?)```/gs),
].map(([, block]) => block)
const AWKWARD = '/a//b%2Fc/%7e%20%c3%a9?x=%41+b&y=%2f&x'
const secret = 'signature-key'
const sign = (text: string) => createHmac('sha256', secret).update(text).digest('base64')

describe('the manual’s nginx example', needs('nginx (nginx-light)', nginxPath), () => {
  const product = useProduct({ HOOKPROOF_TRUSTED_PROXIES: '127.0.0.1,::1' })

  /** Runs `block` as printed, but for Hookproof's port. */
  async function startNginx(block: string) {
    const folder = scratchFolder()
    chmodSync(folder, 0o755)
    const port = await unusedPort()
    const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
      (name) => `${name}_temp_path ${name};`,
    )
    writeFileSync(
      join(folder, 'nginx.conf'),
      `daemon off; master_process off; pid nginx.pid; error_log stderr; events {}
       http { access_log off; ${temporary.join(' ')}
         server { listen 127.0.0.1:${port}; ${block.replaceAll(':4701', `:${product.env.PORT}`)} } }`,
    )
    const child = spawn(nginxPath!, ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'])
    let output = ''
    child.stderr.on('data', (text) => (output += text))
    onTestFinished(async () => void (child.kill('SIGKILL') && (await once(child, 'exit'))))
    const url = `http://127.0.0.1:${port}`
    await eventually(() => {
      if (child.exitCode !== null) throw new Error(output)
      return exchange(url, '/').catch(() => null)
    })
    async function deliver(target: string, outgoing: Outgoing) {
      const { headers, text } = await exchange(url, target, outgoing)
      if (!headers['hookproof-delivery']) throw new Error(`not stored: ${text} ${output}`)
      return product.api('GET', `/deliveries/${headers['hookproof-delivery']}`)
    }
    return { url, deliver }
  }

  const signedForSquare = (url: string) => ({
    body: '{}',
    headers: { 'X-Square-HmacSha256-Signature': sign(`${url}{}`) },
  })

  const customEndpoint = (scheme: object) =>
    product.createEndpoint({
      provider: 'custom',
      secret,
      options: {
        scheme: {
          algorithm: 'hmac-sha256',
          signature: { header: 'x-sign', encoding: 'base64' },
          message: '{body}',
          ...scheme,
        },
      },
    })

  test('a signed URL keeps its port and its raw target, whatever host the sender claims', async () => {
    const nginx = await startNginx(EXAMPLE)
    const target = `/in/${(await product.createEndpoint({ provider: 'square', secret })).slug}${AWKWARD}`
    const { body, headers } = signedForSquare(nginx.url + target)
    const claims = { 'X-Forwarded-Host': 'other.example', 'X-Forwarded-Proto': 'https' }
    expect(await nginx.deliver(target, { body, headers: { ...headers, ...claims } })).toMatchObject({
      verdict: 'valid',
      target,
    })
  })

  test('headers and bodies pass up to Hookproof’s own limits', async () => {
    const nginx = await startNginx(EXAMPLE)
    const { slug } = await product.createEndpoint()
    const sent = { 'X-Large': 'a'.repeat(60_000), 'x.dotted': '1' }
    const { headers, sizeBytes } = await nginx.deliver(`/in/${slug}`, {
      headers: sent,
      body: Buffer.alloc(32 * 1024 * 1024),
    })
    expect(Object.fromEntries(headers)).toMatchObject(sent)
    expect(sizeBytes).toBe(32 * 1024 * 1024)
  })

  test.each([
    [
      'access_token',
      { signature: { header: 'access_token', encoding: 'base64' } },
      { access_token: sign('{}') },
    ],
    [
      'x.time',
      { timestamp: { header: 'x.time', unit: 's' }, message: '{timestamp}{body}' },
      { 'x-sign': sign('1700000000{}'), 'x.time': '1700000000' },
    ],
    ['event_id', { message: '{header:event_id}{body}' }, { 'x-sign': sign('7{}'), event_id: '7' }],
  ])(
    'a scheme that needs %s verifies, and without the first line the finding says why not',
    async (name, scheme, headers) => {
      const { slug } = await customEndpoint(scheme)
      const sent = { body: '{}', headers }
      expect((await (await startNginx(EXAMPLE)).deliver(`/in/${slug}`, sent)).verdict).toBe('valid')
      const { id } = await (await startNginx(EXAMPLE.replace(/.*\n/, ''))).deliver(`/in/${slug}`, sent)
      const { findings } = await product.api('GET', `/deliveries/${id}/diagnosis`)
      expect(findings[0].notes[0]).toContain(`${name}. In nginx, set ignore_invalid_headers off`)
    },
  )

  test('under a sub-path, the raw target arrives too', async () => {
    const nginx = await startNginx(EXAMPLE.replace(/^location.*\n.*\n/m, () => SUB_PATH))
    const publicUrl = `${nginx.url}/hooks/in/under`
    await product.createEndpoint({ provider: 'square', secret, slug: 'under', publicUrl })
    expect(
      await nginx.deliver(`/hooks/in/under${AWKWARD}`, signedForSquare(publicUrl + AWKWARD)),
    ).toMatchObject({
      verdict: 'valid',
      target: `/in/under${AWKWARD}`,
    })
  })
})
