// The core providers against the openssl command, which shares no code path with our signer.
import { execFileSync } from 'node:child_process'
import { createCipheriv, randomBytes } from 'node:crypto'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { deflateRawSync } from 'node:zlib'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { checkSecret } from '@/lib/signatures/judge/check-secret'
import { judge } from '@/lib/signatures/judge/judge'
import { signRequest } from '@/lib/signatures/sign/sign-request'
import { needs, works } from '@/tests/support/needs'
import { headersOf, key, NOW, outcome, setup, request } from './fixtures'

const SECRET = 'pâss-phrase 9f2c'
const SECONDS = String(NOW / 1000)
const BODY = '{"id": "e1", "amount": 4000.0, "note": "Çağrı ✓"}\r\n'

describe('against openssl', needs('OpenSSL', works('openssl', 'version')), () => {
  let folder
  const openssl = (args, input) => execFileSync('openssl', args, { input, cwd: folder, stdio: 'pipe' })
  const hmac = (hash, message) => openssl(['dgst', `-${hash}`, '-hmac', SECRET, '-binary'], message)
  const read = (name) => readFileSync(join(folder, name), 'utf8')

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'hookproof-openssl-'))
    openssl('req -x509 -newkey rsa:2048 -nodes -subj /CN=test -keyout key.pem -out cert.pem'.split(' '))
    openssl('pkey -in key.pem -pubout -out public.pem'.split(' '))
  })
  afterAll(() => rmSync(folder, { recursive: true }))

  const uqpay = (time) => ({
    'x-wk-timestamp': time,
    'x-wk-signature': hmac('sha512', BODY + time).toString('hex'),
  })
  const wipay = (message) => ({
    'x-wipay-webhook-timestamp': SECONDS,
    'x-wipay-webhook-signature': `sha256=${hmac('sha256', message).toString('hex')}`,
  })
  const payporter = () => ({
    'x-request-time': String(NOW),
    'x-request-signature': hmac('sha256', `${NOW}:${BODY}`).toString('hex'),
  })

  test.each([
    ['uqpay', {}, () => uqpay(String(NOW))],
    ['uqpay', {}, () => uqpay(SECONDS)],
    ['wipay', {}, () => wipay(BODY)],
    ['wipay', { signsTimestamp: true }, () => wipay(`${SECONDS}.${BODY}`)],
    ['payporter', {}, payporter],
  ])('%s %j verifies what openssl signs, and signs the same', async (id, options, sign) => {
    const to = setup(id, [SECRET], options)
    const headers = sign()
    expect(await outcome(to, request(headers, BODY))).toBe('valid signature_valid')
    expect(await outcome(to, request(headers, BODY.trim()))).toBe('mismatch signature_mismatch')
    const blanked = Object.entries(headers).map(([name, value]) => [
      name,
      name.endsWith('signature') ? '' : value,
    ])
    expect(headersOf(await signRequest(to, request(blanked, BODY), { atMs: NOW }))).toEqual(headers)
  })

  test('ubiqpay verifies what openssl signs, under the key in every usual form', async () => {
    const signature = openssl(['dgst', '-sha256', '-sign', 'key.pem'], BODY).toString('base64')
    const pem = read('public.pem')
    const forms = [
      pem,
      `\ufeff${pem.replaceAll('\n', '\r\n')}`,
      pem.replaceAll('\n', ' '),
      pem.replaceAll('\n', ''),
      JSON.stringify(pem),
      pem.replaceAll('-----', '—–'),
      pem.replace(/-----.*?-----|\n/g, ''),
      Buffer.from(pem).toString('base64'),
      String(openssl('rsa -in key.pem -RSAPublicKey_out'.split(' '))),
      read('cert.pem'),
      String(openssl('x509 -in cert.pem -text'.split(' '))),
    ]
    for (const form of forms) {
      const to = setup('ubiqpay', [form])
      expect(checkSecret(to.provider, 'verify', form), form).toEqual({ warnings: [] })
      expect(await outcome(to, request({ 'X-Signature': signature }, BODY)), form).toBe(
        'valid signature_valid',
      )
    }
  })

  test('openssl verifies what the ubiqpay test key signs', async () => {
    const to = setup('ubiqpay', [key(read('key.pem'), 'testPrivateKey')])
    const signed = await signRequest(to, request({}, BODY), { atMs: NOW })
    writeFileSync(join(folder, 'signature'), Buffer.from(headersOf(signed)['x-signature'], 'base64'))
    expect(String(openssl('dgst -sha256 -verify public.pem -signature signature'.split(' '), BODY))).toMatch(
      'Verified OK',
    )
  })

  /** The content key is wrapped by openssl, and the JWE is put together without jose. */
  function encrypt(plaintext, zip) {
    const header = Buffer.from(JSON.stringify({ alg: 'RSA-OAEP-256', enc: 'A128GCM', zip })).toString(
      'base64url',
    )
    const [contentKey, iv] = [randomBytes(16), randomBytes(12)]
    const wrap =
      'pkeyutl -encrypt -pubin -inkey public.pem -pkeyopt rsa_padding_mode:oaep -pkeyopt rsa_oaep_md:sha256'
    const cipher = createCipheriv('aes-128-gcm', contentKey, iv).setAAD(Buffer.from(header))
    const sealed = Buffer.concat([cipher.update(zip ? deflateRawSync(plaintext) : plaintext), cipher.final()])
    const parts = [openssl(wrap.split(' '), contentKey), iv, sealed, cipher.getAuthTag()]
    return [header, ...parts.map((part) => part.toString('base64url'))].join('.')
  }
  const upay = (body, signedText) =>
    request(
      {
        'X-UPA-TIMESTAMP': String(NOW),
        'X-UPA-SIGN': hmac('sha256', `CC_CONSUME|${NOW}|${signedText}`).toString('base64'),
      },
      body,
    )
  const PLAINTEXT = '{"event":"CC_CONSUME","orderNo":"N1","detail":"{\\"amount\\":18.50}"}'

  test.each([
    ['bare', undefined, (token) => token],
    ['deflated', 'DEF', (token) => token],
    ['wrapped in payload', 'DEF', (payload) => JSON.stringify({ payload })],
  ])('upay opens and verifies a JWE that is %s', async (_, zip, wrap) => {
    const body = wrap(encrypt(PLAINTEXT, zip))
    const pkcs1 = String(openssl('rsa -in key.pem -traditional'.split(' ')))
    const judgement = await judge(setup('upay', [SECRET, key(pkcs1, 'privateKey')]), upay(body, body), NOW)
    expect(judgement).toMatchObject({
      verdict: 'valid',
      eventType: 'CC_CONSUME',
      glance: { amount: '18.50' },
    })
    expect(String(judgement.plaintext)).toBe(PLAINTEXT)
  })

  test('upay signs the plaintext only where the endpoint says so', async () => {
    const keys = [SECRET, key(read('key.pem'), 'privateKey')]
    const sent = upay(encrypt(PLAINTEXT), PLAINTEXT)
    expect(await outcome(setup('upay', keys, { signsPlaintext: true }), sent)).toBe('valid signature_valid')
    expect(await outcome(setup('upay', keys), sent)).toBe('mismatch signature_mismatch')
  })

  test('upay stops inflating a body at the limit', async () => {
    const body = encrypt(Buffer.alloc(9 * 1024 * 1024), 'DEF')
    const to = setup('upay', [SECRET, key(read('key.pem'), 'privateKey')])
    expect(await outcome(to, upay(body, body))).toBe('malformed body_too_large')
  })
})
