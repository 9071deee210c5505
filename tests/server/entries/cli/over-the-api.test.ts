import { describe, expect, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { connectedTo, runCli, scratch, startCli } from '@/tests/support/cli'
import { startExpress } from '@/tests/support/express-handler'
import { newSecret, senderFor } from '@/tests/support/senders'
import { useProduct } from '@/tests/support/use-product'
import { unusedPort } from '@/tests/support/wire'

const product = useProduct()
const cli = (...args) => runCli(args, connectedTo(product))
const oneLine = (text) => expect.stringMatching(new RegExp(`^hookproof: .*${text}.*\n$`))

describe('one line and an exit code tell', () => {
  test('an unreachable server', async () => {
    const run = await cli('endpoints', '--server', `127.0.0.1:${await unusedPort()}`)
    expect(run).toEqual({ code: 3, stdout: '', stderr: oneLine('Connection refused') })
  })

  test.each([
    [{ headers: { 'Content-Type': 'text/html' }, body: '<h1>Shop</h1>' }],
    [{ headers: { 'Content-Type': 'application/json' }, body: '{"hello":1}' }],
  ])('a server that is not Hookproof: %j', async (said) => {
    const run = await cli('endpoints', '--server', (await startApp(() => said)).url)
    expect(run).toMatchObject({ code: 3, stderr: oneLine('does not answer as Hookproof') })
  })

  test('a wrong token', async () => {
    expect(await cli('deliveries', '--token', 'wrong')).toMatchObject({
      code: 4,
      stderr: oneLine('refused the token'),
    })
  })

  test('an unknown endpoint', async () => {
    expect(await cli('deliveries', 'nothing')).toMatchObject({
      code: 5,
      stderr: oneLine('no endpoint "nothing"'),
    })
  })

  test('a wrong argument', async () => {
    expect(await cli('deliveries', '--since', 'yesterday')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('15m'),
    })
  })
})

describe('the server and token', () => {
  test('come from the sign-in link', async () => {
    expect(
      (await runCli(['endpoints', '--server', `${product.url}/sign-in#token=${product.token}`])).code,
    ).toBe(0)
  })

  test('come from a profile as Windows saves it, whose token goes to no other server', async () => {
    const text = `\ufeff# work\r\nHOOKPROOF_URL="${product.url}/"\r\nexport HOOKPROOF_TOKEN = ${product.token} \r\n`
    const [profile, other] = [scratch().file('work.env', Buffer.from(text, 'utf16le')), await startApp()]
    expect((await runCli(['endpoints', '--profile', profile])).code).toBe(0)
    const elsewhere = await runCli(['endpoints', '--profile', profile, '--server', other.url])
    expect([elsewhere.code, other.seen]).toEqual([4, []])
  })
})

test('endpoints and deliveries are listed, filtered and limited', async () => {
  const { settings, event } = senderFor('wipay')
  const endpoint = await product.createEndpoint({ ...settings, name: 'Listed' })
  const valid = await product.deliver(endpoint, await event())
  const forged = await product.deliver(endpoint, await event({ secret: newSecret() }))
  expect((await cli('endpoints')).stdout).toMatch(
    new RegExp(`${endpoint.id} +Listed +wipay +${endpoint.url}\n`),
  )
  const filtered = await cli('deliveries', endpoint.slug, '--verdict', 'valid', '--since', '1h', '--json')
  expect(JSON.parse(filtered.stdout)).toMatchObject([{ id: valid.id }])
  const limited = await cli('deliveries', 'listed', '-n', '1')
  expect(limited.stdout).toMatch(new RegExp(`^ID .*\n${forged.id} .* mismatch .*\n$`))
  expect(limited.stderr).toContain('--limit')
})

test('a sender’s control characters never reach the terminal, and JSON keeps their value', async () => {
  const { settings, event } = senderFor('wipay')
  const [endpoint, type] = [
    await product.createEndpoint(settings),
    '\x1b[2J\x9b1m\x7f\u202e\u2066\u2028\r\nx',
  ]
  await product.deliver(endpoint, await event({ body: JSON.stringify({ id: '1', event: type }) }))
  const [table, json] = [await cli('deliveries', endpoint.id), await cli('deliveries', endpoint.id, '--json')]
  expect(table.stdout + json.stdout).toMatch(/^[ -~\n]+$/)
  expect([table.stdout.split('\n').length, JSON.parse(json.stdout)[0].eventType]).toEqual([3, type])
})

test('a closed pipe is no crash', async () => {
  const run = startCli(['providers', '--json'])
  run.child.stdout.destroy()
  expect([await run.ended, run.stderr]).toEqual([0, ''])
})

describe('replay', () => {
  test.each([[[]], [['--local']]])('sends the stored bytes, and exits by the answer: %j', async (flags) => {
    const { id } = await product.deliver(await product.createEndpoint(), { body: ' a\r\n' })
    const [taking, refusing] = [
      await startApp(),
      await startApp(() => ({ status: 500, body: '\x1b[31mboom' })),
    ]
    expect(await cli('replay', id, '--to', taking.url, ...flags)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('200 acknowledged'),
    })
    expect(String(taking.seen[0].body)).toBe(' a\r\n')
    expect(await cli('replay', id, '--to', refusing.url, ...flags)).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('\\u001b[31mboom'),
    })
  })

  test('re-signs a forgery only with --confirm', async () => {
    const [{ settings, event }, app] = [senderFor('wipay'), await startApp()]
    const { id } = await product.deliver(
      await product.createEndpoint(settings),
      await event({ secret: newSecret() }),
    )
    const args = [
      'replay',
      id,
      '--to',
      app.url,
      '--signing',
      'fresh',
      '--body',
      scratch().file('body', '{"a":1.0}'),
      '-H',
      'X-Try: 2',
    ]
    expect(await cli(...args)).toMatchObject({ code: 5, stderr: oneLine('--confirm') })
    expect((await cli(...args, '--confirm')).code).toBe(0)
    const signature = (await event({ body: '{"a":1.0}' })).headers['X-WiPay-Webhook-Signature']
    expect(app.seen).toMatchObject([{ headers: { 'x-try': '2', 'x-wipay-webhook-signature': signature } }])
  })
})

test('check has the server probe a handler with an endpoint’s secret', async () => {
  const { secret, settings } = senderFor('payporter')
  const [{ id }, { parsingUrl }] = [await product.createEndpoint(settings), await startExpress(secret)]
  const run = await cli('check', id, '--to', parsingUrl, '--json')
  expect([run.code, JSON.parse(run.stdout).findings]).toMatchObject([
    1,
    [{ code: 'body_json', proven: true }],
  ])
})
