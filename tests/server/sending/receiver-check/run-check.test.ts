import { createServer } from 'node:http'
import { parse, stringify } from 'node:querystring'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, onTestFinished, test } from 'vitest'
import { judge } from '@/lib/signatures/judge/judge'
import { startApp } from '@/tests/support/app'
import { handlerFor } from '@/tests/support/handlers'
import { unusedPort } from '@/tests/support/wire'
import { equipped, setup, signingProviders } from '@/tests/unit/signatures/providers/fixtures'
import { check, checkFlawed, provenOf, rowsWith } from './fixtures'

const codesOf = ({ findings }) => findings.map(({ code }) => code)
const rowOf = ({ probes }, wanted) => probes.find(({ id }) => id === wanted)

/** A handler that verifies as the inspector itself does, after `read` has had the body. */
async function startJudge(to, read = (body) => body) {
  const app = await startApp(async ({ method, target, rawHeaders, body }) => {
    const headers = rawHeaders.flatMap((name, at) => (at % 2 ? [] : [[name, rawHeaders[at + 1]]]))
    const url = new URL(target, app.url).href
    const { verdict, acknowledgement } = await judge(
      to,
      { method, url, headers, body: read(body) },
      Date.now(),
    )
    return verdict === 'valid' ? { status: 200, body: acknowledgement.body } : { status: 401 }
  })
  return app
}

const HMAC = { algorithm: 'hmac-sha256', message: '{timestamp}.{body}' }
const time = (place) => ({ ...place, unit: 's', toleranceSeconds: 120 })
// prettier-ignore
const CUSTOM = {
  'in the query': { ...HMAC, signature: { query: 'sig', encoding: 'base64url' }, timestamp: time({ query: 'at' }) },
  'in a form': { ...HMAC, message: '{timestamp}{form:order}', signature: { form: 'sig', encoding: 'hex' }, timestamp: time({ form: 'at' }) },
  'in the JSON': { ...HMAC, message: '{json:data.id}', signature: { json: 'meta.sig', encoding: 'base64' } },
  'over a digest': { algorithm: 'ed25519', message: '{header:digest}', signature: { header: 'sig', encoding: 'base64' }, bodyDigest: { header: 'digest', hash: 'sha256', encoding: 'hex' } },
}
const RECEIVERS = [
  ...signingProviders.map(({ id }) => [id, () => equipped(id)]),
  ['UPay, signing the plaintext', () => equipped('upay', { signsPlaintext: true })],
  ...Object.entries(CUSTOM).map(([name, scheme]) => [
    `a custom scheme ${name}`,
    () => equipped('custom', { scheme }),
  ]),
]

describe.each(RECEIVERS)('for %s', (_, equip) => {
  test('a correct handler passes, and one that verifies nothing fails', async () => {
    const to = equip()
    const correct = await check(to, (await startJudge(to)).url)
    expect([correct.findings, rowsWith(correct, 'warn')]).toEqual([[], []])
    expect(rowsWith(correct, 'pass')).toEqual(
      expect.arrayContaining(['genuine', 'wrong_signature', 'wrong_end', 'missing_signature']),
    )
    const careless = await check(to, (await startApp(() => ({ body: to.provider.acknowledge.body }))).url)
    expect(codesOf(careless)).toContain('handler_accepts_any_signature')
  })
})

test.each([
  ['ubiqpay', 'old_timestamp', 'Nothing dates a request'],
  ['airwallex', 'old_timestamp', 'names no tolerance'],
  ['xendit', 'changed_body', 'The body is not signed'],
  ['adyen', 'indented', 'does not cover the body’s bytes'],
  ['upay', 'whitespace', 'covers the encrypted body'],
  ['twilio', 'indented', 'The body is a form'],
])('for %s, the row %s is skipped with its reason', async (id, row, reason) => {
  const to = equipped(id)
  const report = await check(to, (await startJudge(to)).url)
  expect(rowOf(report, row)).toMatchObject({ outcome: 'skip', detail: expect.stringContaining(reason) })
})

test.each(['stripe', 'shopify', 'sendgrid', 'paypal', 'linear', 'hubspot', 'svix'])(
  're-serialised JSON is proven for %s',
  async (id) => {
    const to = equipped(id)
    const app = await startJudge(to, (body) => Buffer.from(JSON.stringify(JSON.parse(body))))
    expect(provenOf(await check(to, app.url))).toEqual(['body_json'])
  },
)

describe.each(['slack', 'github'])('a form from %s', (id) => {
  const checkForms = async (read) => {
    const to = equipped(id)
    const app = await startJudge(to, (body) => (/^\s*\{/.test(body) ? body : Buffer.from(read(String(body)))))
    return check(to, app.url)
  }

  test.each([
    ['rebuilds it', (form) => stringify(parse(form)), 'body_form'],
    ['rebuilds it with + for spaces', (form) => String(new URLSearchParams(form)), 'body_form'],
    ['never reads it', () => '', 'body_empty'],
  ])('shows a handler that %s', async (_, read, code) => {
    const report = await checkForms(read)
    expect([provenOf(report), rowsWith(report, 'fail')]).toEqual([[code], ['form']])
  })

  test('is skipped for a handler that takes only JSON', async () => {
    const report = await checkForms(() => 'refused')
    expect([report.ok, rowOf(report, 'form').outcome]).toEqual([true, 'skip'])
  })
})

test('every probe is marked, and each is a new event but for the duplicate', async () => {
  const { seen, requestCount } = await checkFlawed('payporter')
  expect(seen.filter(({ headers }) => headers['hookproof-probe'])).toHaveLength(requestCount)
  expect(new Set(seen.map(({ body }) => JSON.parse(body).paymentId)).size).toBe(requestCount - 1)
})

test('a UQPAY handler that takes seconds only, as the docs show, passes with a warning', async () => {
  const report = await checkFlawed('uqpay', { toMs: (text) => text * 1000 })
  expect([report.ok, rowsWith(report, 'warn')]).toEqual([true, ['other_unit']])
})

test('a UPay handler may refuse with status 200 and another body', async () => {
  expect((await checkFlawed('upay', { refusal: { status: 200, body: 'NO' } })).ok).toBe(true)
})

test('two faults of the body are both proven', async () => {
  const report = await checkFlawed('wipay', { read: (bytes) => bytes.toString('latin1').trim() })
  expect(provenOf(report)).toEqual(['body_whitespace', 'body_charset'])
})

test('a wrong key does not hide the handler’s other faults', async () => {
  const report = await checkFlawed('payporter', { key: (secret) => `${secret}\n`, isFresh: () => true })
  expect(rowsWith(report, 'fail')).toEqual(['genuine', 'compact', 'old_timestamp', 'future_timestamp'])
})

test('no cause is proven by a handler that takes every signature but the right one', async () => {
  const report = await checkFlawed('payporter', { matches: (given, expected) => given !== expected })
  expect([provenOf(report), rowOf(report, 'wrong_signature').outcome]).toEqual([[], 'fail'])
})

test('an event that fails after its signature passed is told from a wrong key', async () => {
  const report = await checkFlawed('payporter', { process: () => ({ status: 404 }) })
  expect(codesOf(report)).toEqual(['handler_refuses_event'])
})

describe('a check stops early with one finding', () => {
  const to = setup('payporter', ['a-secret'])

  test('if nothing listens', async () => {
    const report = await check(to, `http://127.0.0.1:${await unusedPort()}/`)
    expect([report.ok, codesOf(report), report.probes, report.requestCount]).toEqual([
      false,
      ['handler_unreachable'],
      [],
      1,
    ])
  })

  test.each([
    [{ status: 308, headers: { Location: '/webhook/' } }, 'handler_redirects'],
    [{ status: 405 }, 'post_not_allowed'],
    [{ status: 429 }, 'rate_limited'],
  ])('after the answer %j', async (said, code) => {
    const report = await check(to, (await startApp(() => said)).url)
    expect([report.ok, codesOf(report), report.requestCount]).toEqual([false, [code], 1])
  })

  test('if the handler is slower than the provider allows, twice', async () => {
    const impatient = {
      ...to,
      provider: { ...to.provider, acknowledge: { status: '2xx', withinSeconds: 0.05 } },
    }
    const report = await check(impatient, (await startApp(() => sleep(100, {}))).url)
    expect([codesOf(report), rowsWith(report, 'fail'), report.requestCount]).toEqual([
      ['handler_too_slow'],
      ['in_time'],
      2,
    ])
  })

  test('if the caller hangs up', async () => {
    const gone = new AbortController()
    const app = await startApp(() => (gone.abort(), {}))
    expect([codesOf(await check(to, app.url, [gone.signal])), app.seen.length]).toEqual([['cancelled'], 1])
  })
})

test('a probe that ends the handler’s process is named', async () => {
  const handle = handlerFor('payporter', 'a-secret')
  const server = createServer(async (incoming, outgoing) => {
    const body = Buffer.concat(await incoming.toArray())
    if (incoming.headers['x-request-signature'] === '') return server.close().closeAllConnections()
    outgoing.writeHead((await handle({ headers: incoming.headers, body })).status).end()
  }).listen(await unusedPort(), '127.0.0.1')
  onTestFinished(() => void server.close())
  await new Promise((resolve) => server.once('listening', resolve))
  const report = await check(setup('payporter', ['a-secret']), `http://127.0.0.1:${server.address().port}/`)
  expect(rowsWith(report, 'fail')).toEqual(['empty_signature'])
  expect(report.findings[0]).toMatchObject({
    code: 'handler_died',
    summary: expect.stringContaining('empty_signature'),
  })
})
