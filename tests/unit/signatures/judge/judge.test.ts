import { createHmac } from 'node:crypto'
import { describe, expect, test } from 'vitest'
import { judge } from '@/lib/signatures/judge/judge'
import { describeCheck } from '@/lib/signatures/providers/verdict'
import { generateDecryptionKeys, generateTestKeys } from '@/lib/signatures/sign/generate-keys'
import { signRequest } from '@/lib/signatures/sign/sign-request'
import {
  changed,
  equipped,
  headersOf,
  key,
  NOW,
  outcome,
  setup,
  request,
  signedSample,
} from '@/tests/unit/signatures/providers/fixtures'

const signed = (to, body, headers = {}) => signRequest(to, request(headers, body), { atMs: NOW })
const codesOf = async (to, sent) => (await judge(to, sent, NOW)).checks.map(({ code }) => code)

describe('verdicts', () => {
  const to = setup('wipay', ['secret'])
  const [SIGNATURE, TIME] = ['x-wipay-webhook-signature', 'x-wipay-webhook-timestamp']

  test.each([
    [{ [SIGNATURE]: null, [TIME]: null }, 'unsigned signature_missing'],
    [{ [SIGNATURE]: ' ' }, 'unsigned signature_missing'],
    [{ [SIGNATURE]: 'ab'.repeat(32) }, 'malformed signature_prefix'],
    [{ [SIGNATURE]: `sha256=${'ab'.repeat(32)}zz` }, 'malformed signature_encoding'],
    [{ [SIGNATURE]: `sha256=${'ab'.repeat(31)}` }, 'malformed signature_length'],
    [{ [TIME]: null }, 'malformed timestamp_missing'],
    [{ [TIME]: '1e9' }, 'malformed timestamp_unreadable'],
    [{ [SIGNATURE]: `sha256=${'ab'.repeat(32)}`, [TIME]: '1' }, 'mismatch signature_mismatch'],
    [{ [TIME]: String(NOW) }, 'stale timestamp_stale'],
  ])('%j is %s', async (headers, expected) => {
    expect(await outcome(to, changed(await signed(to, '{}'), headers))).toBe(expected)
  })

  test('the tolerance holds to the millisecond, either way, and the endpoint can set its own', async () => {
    const sent = await signed(to, '{}')
    const verdicts = async (by, ...offsets) =>
      Promise.all(offsets.map(async (ms) => (await judge(by, sent, NOW + ms)).verdict))
    expect(await verdicts(to, -300_001, -300_000, 300_000, 300_001)).toEqual([
      'stale',
      'valid',
      'valid',
      'stale',
    ])
    expect(await verdicts({ ...to, toleranceSeconds: 3600 }, 3_600_000, 3_600_001)).toEqual([
      'valid',
      'stale',
    ])
    const { checks, signatureIsRight } = await judge(to, sent, NOW + 600_000)
    expect([signatureIsRight, describeCheck(checks[0]).text]).toEqual([
      true,
      'The timestamp is 10 min before the arrival, outside the tolerance of 5 min.',
    ])
  })

  test('a provider without a default tolerance is judged on age only if the endpoint sets one', async () => {
    const zoom = equipped('zoom')
    const sent = await signedSample(zoom)
    expect(await outcome(zoom, sent, NOW + 86_400_000)).toBe('valid signature_valid')
    expect(await outcome({ ...zoom, toleranceSeconds: 60 }, sent, NOW + 61_000)).toBe('stale timestamp_stale')
  })

  test('an RSA signature of the wrong length is a mismatch, since its length depends on the key', async () => {
    expect(await outcome(setup('ubiqpay'), request({ 'X-Signature': 'AAAA' }))).toBe(
      'mismatch signature_mismatch',
    )
  })
})

describe('keys', () => {
  test('any active secret verifies and is named; a retired one does not', async () => {
    const sent = await signed(setup('wipay', ['old']), '{}')
    expect((await judge(setup('wipay', ['new', 'old']), sent, NOW)).keyId).toBe(key('old').id)
    expect(await outcome(setup('wipay', ['new', key('old', 'verify', false)]), sent)).toBe(
      'mismatch signature_mismatch',
    )
    expect(await outcome(setup('wipay', [key('old', 'verify', false)]), sent)).toBe(
      'mismatch secrets_retired',
    )
    expect(await outcome(setup('wipay', ['old\n']), sent)).toBe('mismatch signature_mismatch')
  })

  test('what was never set leaves a delivery unchecked', async () => {
    expect(await outcome(setup('none'), request({}))).toBe('unchecked no_provider')
    expect(await outcome(setup('wipay'), request({}))).toBe('unchecked no_secret')
    expect(await outcome(setup('upay', ['secret']), request({}))).toBe('unchecked no_private_key')
    const paypal = equipped('paypal')
    expect(await outcome({ ...paypal, options: {} }, await signedSample(paypal))).toBe('unchecked no_option')
  })

  test('a secret that the scheme cannot decode is a mismatch', async () => {
    const adyen = equipped('adyen')
    expect(await outcome(setup('adyen', [`${adyen.keys[0].value}\n`]), await signedSample(adyen))).toBe(
      'mismatch key_unusable',
    )
  })

  test('a test key verifies samples, but does not count as a secret for other deliveries', async () => {
    const to = setup('wipay', [key('stand-in', 'testKey')])
    const foreign = await signed(setup('wipay', ['real']), '{}')
    const sample = await signed({ ...to, isSample: true }, '{}')
    expect(await judge(to, sample, NOW)).toMatchObject({ verdict: 'valid', byTestKey: true })
    expect(await outcome(to, foreign)).toBe('unchecked no_secret')
    expect(await outcome({ ...to, isSample: true }, foreign)).toBe('mismatch signature_mismatch')
  })

  test('Ubiqpay’s published key counts as set, until another replaces it', async () => {
    const own = equipped('ubiqpay')
    const sent = await signedSample(own)
    expect(await outcome(setup('ubiqpay'), sent)).toBe('mismatch signature_mismatch')
    expect(await outcome(setup('ubiqpay', [{ ...own.keys[0], isActive: false }]), sent)).toBe(
      'mismatch secrets_retired',
    )
  })

  test('a public key is never an HMAC key', async () => {
    const scheme = setup('svix').provider.variants[0]
    const { testKey, testPrivateKey } = generateTestKeys({ scheme })
    const to = setup('svix', [testKey, key(testPrivateKey, 'testPrivateKey')])
    const genuine = await signedSample(to)
    expect([headersOf(genuine)['svix-signature'].slice(0, 4), await outcome(to, genuine)]).toEqual([
      'v1a,',
      'valid signature_valid',
    ])
    const forged = await signedSample(setup('svix', [testKey.replace('whpk_', 'whsec_')]))
    expect(await outcome(to, forged)).toBe('mismatch key_unusable')
    const asText = createHmac('sha256', testKey).update('m.1.{}').digest('base64')
    const headers = { 'webhook-id': 'm', 'webhook-timestamp': '1', 'webhook-signature': `v1,${asText}` }
    expect(await outcome(setup('polar', [testKey]), request(headers))).toBe('mismatch key_unusable')
  })
})

describe('UPay', () => {
  const to = equipped('upay')

  test.each([
    ['{"event":"CC_CONSUME"}', 'unencrypted JSON'],
    ['q83vEjRWeJA+/w==', 'bare base64'],
    ['a.b.c', 'a signed JWT'],
    ['', 'empty'],
  ])('names the format of the body %j', async (body, format) => {
    const { verdict, checks } = await judge(to, { ...(await signedSample(to)), body: Buffer.from(body) }, NOW)
    expect([verdict, describeCheck(checks[0]).text]).toEqual(['malformed', expect.stringContaining(format)])
  })

  test('a swapped body is a mismatch, and one for another key is malformed unless a retired key opens it', async () => {
    const sent = await signedSample(to)
    expect(await outcome(to, { ...sent, body: (await signedSample(to)).body })).toBe(
      'mismatch signature_mismatch',
    )
    const rotated = [to.keys[0], key(generateDecryptionKeys().privateKey, 'privateKey')]
    expect(await outcome({ ...to, keys: rotated }, sent)).toBe('malformed body_undecryptable')
    expect(await outcome({ ...to, keys: [...rotated, { ...to.keys[1], isActive: false }] }, sent)).toBe(
      'valid signature_valid',
    )
  })
})

describe('events', () => {
  test('ids and amounts keep their digits, also in a failed delivery', async () => {
    const body =
      '{"meta":{"amount":1},"paymentId":9007199254740993,"status":"SUCCESS","amount":120.50,"currency":"TRY"}'
    expect(await judge(setup('payporter', ['secret']), request({}, body), NOW)).toMatchObject({
      verdict: 'unsigned',
      eventId: '9007199254740993:SUCCESS',
      glance: { amount: '120.50', currency: 'TRY', status: 'SUCCESS' },
    })
  })

  test('a long id is cut for display, and whole in its claim', async () => {
    const id = 'x'.repeat(5000)
    const to = setup('wipay', ['secret'])
    const { eventId, claims } = await judge(to, await signed(to, JSON.stringify({ id })), NOW)
    expect([eventId.length, claims.id.endsWith(id)]).toEqual([256, true])
  })

  test('WiPay’s signed id counts, and an envelope at odds with itself is pointed out', async () => {
    const to = setup('wipay', ['secret'])
    const headers = { 'X-WiPay-Webhook-Id': 'other', 'X-WiPay-Webhook-Version': 'v2' }
    const sent = await signed(to, '{"id":"e1","api_family":"wapi","event":"payment.success"}', headers)
    expect(await judge(to, sent, NOW)).toMatchObject({ verdict: 'valid', eventId: 'e1', isTest: false })
    expect((await codesOf(to, sent)).slice(-3)).toEqual([
      'header_disagrees',
      'wrong_family',
      'unknown_version',
    ])
    const button = await judge(to, await signedSample(to, { event: 'webhook.test' }), NOW)
    expect([
      button.isTest,
      button.checks.map(describeCheck).some((check) => check.outcome === 'warn'),
    ]).toEqual([true, false])
  })

  test.each([
    ['mailgun', 'body_partly_signed'],
    ['adyen', 'body_partly_signed'],
    ['mercado-pago', 'body_not_signed'],
    ['xendit', 'token_only'],
    ['wipay', 'timestamp_not_signed'],
  ])('%s says what is not signed', async (id, code) => {
    expect(await codesOf(equipped(id), await signedSample(equipped(id)))).toContain(code)
  })

  test('an unsigned UQPAY delivery says why that may be', async () => {
    expect(await codesOf(equipped('uqpay'), request({}))).toEqual(['signature_missing', 'unsigned_hint'])
  })
})
