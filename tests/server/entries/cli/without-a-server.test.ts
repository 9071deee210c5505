import { describe, expect, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { runCli, scratch } from '@/tests/support/cli'
import { startExpress } from '@/tests/support/express-handler'
import { handlerFor } from '@/tests/support/handlers'
import { CORE, newSecret, rsaPair, senderFor } from '@/tests/support/senders'
import { unusedPort } from '@/tests/support/wire'

const HOOKPROOF_SECRET = newSecret()
const cli = (...args) => runCli(args, { HOOKPROOF_SECRET })
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le')

test('each command’s help has examples, and the program’s has the exit codes', async () => {
  expect((await cli('--help')).stdout).toContain('Exit codes:')
  for (const name of [
    'listen',
    'trigger',
    'verify',
    'replay',
    'check',
    'endpoints',
    'deliveries',
    'providers',
  ])
    expect(await cli(name, '--help')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining(`Examples:\n  hookproof ${name}`),
    })
})

test('providers lists them, shows one by its name, and suggests one for a typo', async () => {
  expect((await cli('providers')).stdout).toMatch(
    /\npayporter +PayPorter +HMAC-SHA256 +header x-request-signature\n/,
  )
  expect(JSON.parse((await cli('providers', 'Checkout.com', '--json')).stdout).id).toBe('checkout-com')
  expect(await cli('providers', 'strpe')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Did you mean stripe?'),
  })
})

describe('trigger', () => {
  test.each(CORE)('sends an event that a correct %s handler acknowledges', async (provider) => {
    const app = await startApp(
      handlerFor(provider, provider === 'ubiqpay' ? rsaPair().publicPem : HOOKPROOF_SECRET),
    )
    const key = scratch().file('key.pem', utf16(rsaPair().privatePem.replaceAll('\n', '\r\n')))
    const run = await cli('trigger', provider, '--to', app.url, '--private-key-file', key, '--json')
    expect([run.code, JSON.parse(run.stdout)]).toMatchObject([0, { status: 200, acknowledged: true }])
  })

  test('changes fields without loss, and the headers that echo them follow', async () => {
    const app = await startApp(handlerFor('wipay', HOOKPROOF_SECRET))
    const edits = [
      '--set',
      'id=evt-1',
      '--set',
      'data.amount=4000.0',
      '--set',
      'meta.n:=12345678901234567890',
    ]
    expect((await cli('trigger', 'wipay', 'payment.failed', '--to', app.url, ...edits)).code).toBe(0)
    expect(String(app.seen[0].body)).toMatch(
      /"payment.failed".*"amount":"4000.0".*"n": ?12345678901234567890\}/,
    )
    expect(app.seen[0].headers['x-wipay-webhook-id']).toBe('evt-1')
  })

  test('takes the secret and the body from files as Windows saves them', async () => {
    const [app, { file }, body] = [
      await startApp(handlerFor('payporter', 'sécret')),
      scratch(),
      '{"amount": 1.0, "name": "Ünal"}\r\n',
    ]
    const flags = ['--secret-file', file('secret', utf16('sécret \r\n')), '--body', file('body', utf16(body))]
    const run = await cli('trigger', 'payporter', '--to', app.url, ...flags)
    expect([run.code, String(app.seen[0].body), run.stderr]).toEqual([
      0,
      body,
      expect.stringContaining('UTF-16'),
    ])
  })

  test('exits with 1 on a refusal, 3 if nothing listens, and 2 without a secret', async () => {
    const [refusing, absent] = [
      (await startApp(() => ({ status: 401 }))).url,
      `127.0.0.1:${await unusedPort()}`,
    ]
    expect((await cli('trigger', 'wipay', '--to', refusing)).code).toBe(1)
    expect((await cli('trigger', 'wipay', '--to', absent)).code).toBe(3)
    expect(await runCli(['trigger', 'wipay', '--to', refusing])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('HOOKPROOF_SECRET'),
    })
  })
})

describe('verify', () => {
  const toHttp = ({ headers, body }) =>
    [
      'POST /webhooks HTTP/1.1',
      'Host: shop.example',
      ...Object.entries(headers).map((pair) => pair.join(': ')),
      '',
      body,
    ].join('\r\n')

  test.each(['payporter', 'twilio', 'adyen'])(
    'reads what trigger --dry-run prints for %s, and tells the provider',
    async (provider) => {
      const { stdout } = await cli('trigger', provider, '--to', 'https://shop.example/webhooks', '--dry-run')
      const run = await runCli(['verify'], { HOOKPROOF_SECRET }, stdout)
      expect(run).toMatchObject({
        code: 0,
        stdout: expect.stringMatching(/^valid/),
        stderr: expect.stringContaining(provider),
      })
    },
  )

  test('proves why a signature fails', async () => {
    const { secret, event } = senderFor('payporter')
    const sent = await event({ body: '{"paymentId": "p-1", "amount": 5}' })
    const path = scratch().file('request', toHttp({ ...sent, body: JSON.stringify(JSON.parse(sent.body)) }))
    const run = await runCli(['verify', path, '--provider', 'PayPorter', '--secret-env', 'MINE'], {
      MINE: secret,
    })
    expect([run.code, run.stdout]).toEqual([
      1,
      expect.stringMatching(/^mismatch[^]*Proven \(body\)[^]*Fix: /),
    ])
  })

  test('judges an old request at the time given', async () => {
    const { secret, event } = senderFor('payporter')
    const args = [
      'verify',
      scratch().file('request', toHttp(await event({ atMs: Date.parse('2026-01-05T10:00:00Z') }))),
      '--secret',
      secret,
      '--json',
    ]
    const [now, then] = [await cli(...args), await cli(...args, '--at', '2026-01-05T11:00:30+01:00')]
    expect([now, then].map(({ code, stdout }) => [code, JSON.parse(stdout).verdict])).toEqual([
      [1, 'stale'],
      [0, 'valid'],
    ])
    expect(now.stderr).toContain('--at 2026-01-05T10:00:00')
  })

  test('names what is wrong with its file', async () => {
    const { folder, file } = scratch()
    expect(await cli('verify', folder)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('it is a folder'),
    })
    expect(await cli('verify', file('answer', 'HTTP/1.1 200 OK\r\n\r\n'))).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('This is a response'),
    })
  })
})

test('check probes from this machine, and exits by the result', async () => {
  const { correctUrl, parsingUrl } = await startExpress(HOOKPROOF_SECRET)
  const check = (url) => cli('check', '--provider', 'payporter', '--to', url)
  expect(await check(correctUrl)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('The handler passes'),
  })
  expect(await check(parsingUrl)).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/FAIL {2}Indented JSON[^]*Proven \(body\)/),
  })
  expect(await check(`127.0.0.1:${await unusedPort()}`)).toMatchObject({ code: 3, stdout: '' })
})
