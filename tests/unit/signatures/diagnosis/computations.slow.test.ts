import { createHmac, createPublicKey, generateKeyPairSync } from 'node:crypto'
import { describe, expect, it } from 'vitest'
import { explainHandling } from '@/lib/signatures/diagnosis/computations/explain-handling'
import { buildSetup } from '@/lib/signatures/judge/signing-setup'
import { proveOtherKey } from '@/lib/signatures/diagnosis/computations/prove-other-key'
import { rsaPair, senderFor } from '@/tests/support/senders'
import { codesOf } from '@/tests/support/watched-app'
import {
  AT_MS,
  COMPACT,
  INDENTED,
  inputOf,
  relayed,
  SECRET,
  signAs,
  URL,
  type SenderId,
  type Signing,
  type Story,
} from './faulty-sender'

const hmacOf = (key, message, hash = 'sha256') => ({
  hash,
  key: Buffer.from(key),
  message: Buffer.from(message),
})

/** What an app computes that signs as the sender does, but for these faults. */
function computed(id: SenderId, faults: Partial<Signing> = {}) {
  const app = signAs(id, faults)
  return hmacOf(app.key(app.secret), Buffer.concat(app.parts(app).map((part) => Buffer.from(part))), app.hash)
}

function explain(id: SenderId, computations, story: Story = {}, rest = {}) {
  const handling = {
    request: inputOf(id, story).request,
    atMs: AT_MS,
    status: 400,
    computations,
    strays: [],
    variables: [],
    ...rest,
  }
  return explainHandling(handling, [{ id, options: {} }])!
}

describe('a fault in the app', () => {
  it.each<[SenderId, string, Partial<Signing>, string[]]>([
    ['uqpay', 'the timestamp first', { parts: (s) => [s.time, s.body] }, ['message_parts']],
    ['uqpay', 'SHA-256', { hash: 'sha256' }, ['algorithm_other']],
    ['wipay', 'the timestamp signed', { parts: (s) => [`${s.time}.`, s.body] }, ['message_parts']],
    ['payporter', 'an object as text', { body: '[object Object]' }, ['body_printed']],
    [
      'payporter',
      'a body of its own making',
      { body: COMPACT.replace('"order"', '"seen":1,"order"').replace('vip', 'x') },
      ['app_body_other'],
    ],
    ['github', 'an empty body', { body: '' }, ['body_empty']],
    [
      'github',
      'a secret encoded as base64',
      { key: (secret) => Buffer.from(btoa(secret)) },
      ['key_encoding'],
    ],
    ['github', 'the text undefined as its secret', { secret: 'undefined' }, ['key_empty']],
    ['github', 'key and message swapped', { key: () => COMPACT, body: SECRET }, ['algorithm_other']],
    [
      'github',
      'the received signature as its key',
      { key: () => `sha256=${signAs('github').signature}` },
      ['key_from_request'],
    ],
    ['stripe', 'a secret without its prefix', { key: (secret) => secret.slice(6) }, ['key_prefix']],
    [
      'stripe',
      'a secret that lost its last character',
      { key: (secret) => secret.slice(0, -1) },
      ['key_wrong?'],
    ],
    [
      'stripe',
      'another secret and other JSON',
      { secret: 'whsec_other', body: INDENTED },
      ['body_json', 'key_wrong?'],
    ],
    ['standard-webhooks', 'an undecoded secret', { key: (secret) => secret }, ['key_encoding']],
    ['twilio', 'the URL behind its proxy', { url: URL.replace('https', 'http') }, ['url_other']],
  ])('%s: %s', (id, _, faults, codes) => {
    const explanation = explain(id, [computed(id, faults)])
    expect(explanation.matched).toBe(false)
    expect(codesOf(explanation)).toEqual(codes)
  })

  it('is not blamed for what a relay changed', () => {
    const { findings } = explain('github', [computed('github')], relayed(INDENTED))
    expect(findings).toMatchObject([{ code: 'body_json', subject: 'request', proven: true }])
  })

  it('is proven for UPay without the key that opens the body', async () => {
    const { secret, event } = senderFor('upay')
    const { headers, body } = await event()
    const request = { method: 'POST', url: URL, headers: Object.entries(headers), body: Buffer.from(body) }
    const computations = [hmacOf(`${secret}\n`, `CC_CONSUME|${headers['X-UPA-TIMESTAMP']}|${body}`)]
    const handling = { request, atMs: Date.now(), status: 400, computations, strays: [], variables: [] }
    expect(codesOf(explainHandling(handling, [{ id: 'upay', options: {} }])!)).toEqual(['key_damaged_there'])
  })

  it('is told apart from another public key', () => {
    const signature = Buffer.from(signAs('ubiqpay').signature, 'base64')
    const check = (key, given = signature) => {
      const spki = createPublicKey(key).export({ type: 'spki', format: 'der' })
      return codesOf(explain('ubiqpay', [{ ...hmacOf(spki, COMPACT), signature: given, isValid: false }]))
    }
    expect(check(generateKeyPairSync('rsa', { modulusLength: 1024 }).privateKey)).toEqual(['key_wrong?'])
    expect(check(rsaPair().privateKey, Buffer.from(signature.toString('base64')))).toEqual(['encoding_other'])
  })
})

describe('other HMACs', () => {
  const others = (secret: string, time = Math.floor(AT_MS / 1000)) => [
    hmacOf(secret, 'sJ2k9XbQ1vLm0PzR'),
    hmacOf(secret, `${btoa('{"alg":"HS256"}')}.${Buffer.from(COMPACT).toString('base64url')}`),
    hmacOf('a cookie secret', `${time}.9f8e7d6c5b4a`),
    hmacOf('a cookie secret', ''),
    hmacOf('a key of the queue', `POST\n/\nhost:sqs.example\n\n${'ab'.repeat(32)}`),
  ]

  it.each(['github', 'stripe', 'uqpay'] as const)(
    'give no finding for %s, with its secret or another',
    (id) => {
      const { secret } = signAs(id)
      const variables = [['WEBHOOK_SECRET', secret]]
      for (const other of others(secret))
        expect(codesOf(explain(id, [other], {}, { variables }))).toEqual(['app_unhashed?'])
      expect(explain(id, [...others(secret), computed(id)], {}, { status: 200 })).toMatchObject({
        matched: true,
        findings: [],
      })
      expect(codesOf(explain(id, [...others(secret), computed(id, { body: INDENTED })]))).toEqual([
        'body_json',
      ])
    },
  )

  it('prove nothing when they sign the same event under another key', () => {
    const audit = hmacOf('the audit log’s key', INDENTED)
    expect(explain('github', [audit]).findings.filter(({ proven }) => proven)).toEqual([])
    expect(explain('github', [audit], {}, { status: 200 })).toMatchObject({ check: null, findings: [] })
  })
})

describe('a refusal', () => {
  it('after the right signature is put down to the timestamp, the encoding or what follows', () => {
    const right = computed('stripe')
    expect(codesOf(explain('stripe', [right], {}, { atMs: AT_MS + 1_000_000 }))).toEqual(['time_stale?'])
    expect(codesOf(explain('stripe', [{ ...right, encoding: 'base64' }]))).toEqual(['encoding_other?'])
    expect(codesOf(explain('stripe', [right]))).toEqual(['app_agrees?'])
  })

  it('with nothing hashed names a damaged variable', () => {
    const variables = [['SVIX_SECRET', `"${signAs('standard-webhooks').secret}"`]]
    const explanation = explain('standard-webhooks', [], {}, { variables })
    expect(codesOf(explanation)).toEqual(['key_damaged_there?', 'app_unhashed?'])
    expect(explanation.findings[0].summary).toContain('SVIX_SECRET has quotes around it')
  })
})

it('masks a secret in the app’s message and in the URL', () => {
  const { comparison, target } = explain('github', [hmacOf(SECRET, SECRET + COMPACT)], {
    url: `https://a.example/in?token=${SECRET}`,
  })
  expect(Buffer.from(comparison!.matched.base64, 'base64').toString()).toBe(`[secret]${COMPACT}`)
  expect(target).toBe('/in?token=[secret]')
})

it.each([
  ['without its prefix', (secret) => secret.slice('whsec_'.length)],
  ['in base64', (secret) => btoa(secret).replace(/=+$/, '')],
  ['in hex', (secret) => Buffer.from(secret).toString('hex')],
])('masks a secret that the app hashed %s', (_, spell) => {
  const { secret, time } = signAs('stripe')
  const { comparison } = explain('stripe', [hmacOf(secret, `${time}.${COMPACT}${spell(secret)}`)])
  expect(Buffer.from(comparison!.matched.base64, 'base64').toString()).toMatch(/\}\[secret\]$/)
})

it('shows a placeholder that stands for the secret', () => {
  const { findings } = explain('github', [hmacOf('WEBHOOK_SECRET', COMPACT)])
  expect(findings[0].summary).toContain('the text “WEBHOOK_SECRET”')
})

it('suspects a local URL before the secret', () => {
  const url = 'http://localhost:3000/hooks'
  expect(codesOf(explain('twilio', [computed('twilio', { url })], { url }))).toEqual([
    'url_unknown?',
    'key_wrong?',
  ])
})

it('says where the right secret was used on something else', () => {
  const { findings } = explain('github', [{ ...hmacOf(SECRET, '"xyz"'), place: 'app.js:7' }])
  expect(findings[0].notes![0]).toContain('secret at app.js:7, on 5 bytes')
})

it('proves another key only over a message that the endpoint’s secret signs', async () => {
  const { request } = inputOf('github', {})
  const explanation = explain('github', [computed('github', { secret: 'another secret' })])
  const prove = (secret: string, sent = request) =>
    proveOtherKey(buildSetup('github', {}, [{ kind: 'verify', value: secret }]), sent, explanation).then(
      codesOf,
    )
  expect(await prove(SECRET)).toEqual(['app_key_other'])
  expect(await prove('a third secret')).toEqual(['key_wrong?'])
  expect(await prove(SECRET, inputOf('github', { signs: { body: INDENTED } }).request)).toEqual([
    'key_wrong?',
  ])
  expect(JSON.stringify(explanation)).not.toContain(
    createHmac('sha256', 'another secret').update(COMPACT).digest('hex'),
  )
})
