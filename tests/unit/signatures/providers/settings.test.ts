import { generateKeyPairSync } from 'node:crypto'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { checkSecret } from '@/lib/signatures/judge/check-secret'
import { endpointWarnings } from '@/lib/signatures/judge/endpoint-warnings'
import { isAcknowledged } from '@/lib/signatures/providers/acknowledge'
import { parseOptions } from '@/lib/signatures/providers/options'
import { findProvider, resolveProvider } from '@/lib/signatures/providers/registry'
import { secretHeaders } from '@/lib/signatures/providers/secret-headers'
import { generateDecryptionKeys, generateSecret, publicKeyOf } from '@/lib/signatures/sign/generate-keys'
import { equipped, signingProviders } from './fixtures'

const check = (id, value, kind = 'verify') => checkSecret(findProvider(id), kind, value)
const pair = generateDecryptionKeys()

describe('secrets', () => {
  test.each([
    ['wipay', 'Zq81kx\n', /space or line break/],
    ['wipay', '"Zq81kx"', /quotes/],
    ['wipay', 'Zq81\u200bkx', /invisible/],
    ['wipay', 'WIPAY_SECRET=Zq81kx', /NAME=value/],
    ['wipay', 'Zq81kx••••', /masked/],
    ['stripe', 'sk_test_Zq81kx', /API key/],
    ['stripe', 'Zq81kx', /usually starts with whsec_/],
    ['adyen', 'Zq81kx', /in hex/],
  ])('%s keeps %j, with a warning that does not quote it', (id, value, warning) => {
    expect(check(id, value)).toEqual({ warnings: [expect.stringMatching(warning)] })
    expect(check(id, value).warnings[0]).not.toContain('Zq81')
  })

  test('a generated secret raises no warning where the user chooses the secret', () => {
    for (const provider of signingProviders.filter(({ secret }) => secret.issuer === 'user')) {
      expect(checkSecret(provider, 'verify', generateSecret(provider))).toEqual({ warnings: [] })
    }
  })

  test('a key that cannot be used is refused, with the mix-up named', () => {
    const short = generateKeyPairSync('rsa', { modulusLength: 1024 }).privateKey
    const pem = { type: 'pkcs8', format: 'pem' }
    expect(check('ubiqpay', pair.privateKey).error).toMatch('This is a private key')
    expect(check('ubiqpay', pair.publicKey.slice(0, 200)).error).toMatch('cannot be read')
    expect(check('sendgrid', pair.publicKey).error).toMatch('another kind')
    expect(check('upay', pair.publicKey, 'privateKey').error).toMatch('This is a public key')
    expect(check('upay', short.export(pem), 'privateKey').error).toMatch('1024 bits')
    expect(
      check('upay', short.export({ ...pem, cipher: 'aes-128-cbc', passphrase: 'p' }), 'privateKey').error,
    ).toMatch('passphrase')
    expect(check('ubiqpay', 'not a key', 'testPrivateKey').error).toMatch('cannot be read')
    expect(check('sendgrid', pair.privateKey, 'testPrivateKey').error).toMatch('another kind')
    expect(check('ubiqpay', pair.privateKey, 'testPrivateKey')).toEqual({ warnings: [] })
  })

  test('a private key on one line gives the same public half', () => {
    expect(publicKeyOf(pair.privateKey.replace(/-----.*?-----|\n/g, ''))).toBe(pair.publicKey)
  })

  test('a damaged key is refused or read, but never throws', () => {
    const keys = [
      pair.publicKey,
      pair.privateKey,
      equipped('discord').keys[0].value,
      equipped('sendgrid').keys[0].value,
    ]
    const target = fc.constantFrom(
      ['ubiqpay', 'verify'],
      ['discord', 'verify'],
      ['sendgrid', 'verify'],
      ['svix', 'verify'],
      ['upay', 'privateKey'],
    )
    const property = fc.property(
      target,
      fc.constantFrom(...keys, '{"kty":"RSA"}'),
      fc.nat(2000),
      fc.nat(80),
      fc.string({ unit: 'binary' }),
      ([id, kind], text, start, length, junk) => {
        const at = start % text.length
        const { error, warnings } = check(id, text.slice(0, at) + junk + text.slice(at + length), kind)
        for (const sentence of error ? [error] : warnings) expect(sentence).toMatch(/^[A-Z].*\.$/)
      },
    )
    fc.assert(property, { seed: 7, numRuns: 300 })
  })
})

describe('options', () => {
  const issuesOf = (id, options) => {
    try {
      return parseOptions(id, options)
    } catch (error) {
      return error.issues.map(({ path }) => path.join('.'))
    }
  }

  test('are trimmed, and the secret ones are left out', () => {
    expect(parseOptions('paypal', { webhookId: ' 1JE ' })).toEqual({ webhookId: '1JE' })
    expect(parseOptions('upay', { privateKey: 'x', signsPlaintext: true })).toEqual({ signsPlaintext: true })
    expect(parseOptions('wipay', undefined)).toEqual({})
  })

  test('are refused at the field', () => {
    expect(issuesOf('wipay', { signsPlaintext: true })).toEqual(['signsPlaintext'])
    expect(issuesOf('wipay', { signsTimestamp: 'yes' })).toEqual(['signsTimestamp'])
    const leaking = { ...findProvider('xendit').scheme, eventId: '{header:X-Callback-Token}' }
    expect(issuesOf('custom', { scheme: leaking })).toEqual(['scheme.eventId'])
    expect(issuesOf('custom', {})).toEqual(['scheme'])
    expect(issuesOf('custom', { scheme: { ...findProvider('github').scheme, message: '{bdy}' } })).toEqual([
      'scheme.message',
    ])
  })
})

test('token headers are secret on every endpoint, and a custom one on its own', () => {
  const known = ['verif-hash', 'x-gitlab-token', 'x-callback-token']
  const scheme = { algorithm: 'token', signature: { header: 'X-Api-Key', encoding: 'text' }, message: '' }
  expect(secretHeaders(findProvider('none'))).toEqual(known)
  expect(secretHeaders(resolveProvider('custom', { scheme }))).toEqual([...known, 'x-api-key'])
})

test.each([
  ['wipay', 'https://hooks.example.com/in/a', 0],
  ['wipay', 'http://hooks.example.com/in/a', 1],
  ['wipay', 'https://[::1]/in/a', 1],
  ['wipay', 'https://user:word@hooks.example.com/in/a', 1],
  ['payporter', 'http://localhost:4700/in/a', 1],
  ['square', 'http://127.0.0.1:4700/in/a', 1],
  ['uqpay', 'http://127.0.0.1:4700/in/a', 2],
  ['uqpay', 'https://hooks.example/in/a', 0],
])('%s at %s has %i warnings', (id, url, count) => {
  expect(endpointWarnings(findProvider(id), url)).toHaveLength(count)
})

test.each([
  ['upay', 200, 'SUCCESS', 5000, true],
  ['upay', 200, 'SUCCESS\n', 1, false],
  ['upay', 200, 'SUCCESS', 5001, false],
  ['uqpay', 204, '', 1, false],
  ['wipay', 204, '', 60_000, true],
  ['wipay', 302, '', 1, false],
  ['woocommerce', 302, '', 1, true],
])('%s counts %i %j after %i ms as received: %s', (id, status, body, durationMs, expected) => {
  expect(isAcknowledged(findProvider(id), { status, body: Buffer.from(body), durationMs })).toBe(expected)
})
