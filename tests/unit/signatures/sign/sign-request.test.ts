import { expect, test } from 'vitest'
import { judge } from '@/lib/signatures/judge/judge'
import { openBody } from '@/lib/signatures/judge/open-body'
import { signedMessage } from '@/lib/signatures/judge/signed-message'
import { CannotSign, signRequest } from '@/lib/signatures/sign/sign-request'
import {
  equipped,
  headersOf,
  key,
  NOW,
  outcome,
  setup,
  request,
  signedSample,
} from '@/tests/unit/signatures/providers/fixtures'

const at = { atMs: NOW }

test('headers are replaced where they stand, under the name that they had', async () => {
  const headers = [
    ['X-Request-Signature', 'a'],
    ['Other', '1'],
    ['x-request-signature', 'b'],
    ['X-REQUEST-TIME', '1'],
  ]
  const fresh = await signRequest(setup('payporter', ['secret']), request(headers), at)
  expect(fresh.headers).toEqual([
    ['X-Request-Signature', expect.stringMatching(/^[\da-f]{64}$/)],
    ['Other', '1'],
    ['X-REQUEST-TIME', String(NOW)],
  ])
})

test('a signature in the body changes no other byte, and the length follows', async () => {
  const body = (time, signature) =>
    `{ "n": 1.0,\n "signature": {"timestamp": "${time}", "token": "t", "signature": "${signature}"} }`
  const fresh = await signRequest(
    setup('mailgun', ['secret']),
    request({ 'Content-Length': '1' }, body(1, '')),
    at,
  )
  expect(String(fresh.body)).toBe(body(NOW / 1000, JSON.parse(fresh.body).signature.signature))
  expect(headersOf(fresh)['content-length']).toBe(String(fresh.body.length))
})

test('both of GitHub’s signatures are renewed', async () => {
  const to = setup('github', ['secret'])
  const fresh = await signRequest(
    to,
    request({ 'X-Hub-Signature': 'sha1=00', 'X-Hub-Signature-256': 'sha256=00' }),
    at,
  )
  for (const header of fresh.headers)
    expect(await outcome(to, request([header]))).toBe('valid signature_valid')
})

test('the newest active secret signs, unless another is named', async () => {
  const to = setup('wipay', [key('revoked', 'verify', false), 'new', 'old'])
  const signer = async (keyId) =>
    (await judge(to, await signRequest(to, request({}), { ...at, keyId }), NOW)).keyId
  expect([await signer(), await signer(key('old').id)]).toEqual([key('new').id, key('old').id])
})

test('UPay’s plaintext is encrypted to the endpoint’s key', async () => {
  const to = equipped('upay')
  const fresh = await signRequest(to, request({}, '{"event":"E"}'), at)
  expect([String(fresh.body).split('.').length, String(await openBody(to, fresh))]).toEqual([
    5,
    '{"event":"E"}',
  ])
})

test('an unchanged UPay body keeps its ciphertext', async () => {
  const to = equipped('upay')
  const first = await signedSample(to)
  const later = { atMs: NOW + 86_400_000, ciphertext: first.body }
  const fresh = await signRequest(to, { ...first, body: await openBody(to, first) }, later)
  expect([fresh.body, await outcome(to, fresh, later.atMs)]).toEqual([first.body, 'valid signature_valid'])
})

test.each([
  ['no provider', setup('none'), /no provider/],
  ['no secret', setup('wipay', [key('stand-in', 'testKey')]), /no active secret/],
  ['only a public key', setup('ubiqpay'), /Only Ubiqpay holds the private key/],
  ['no key to encrypt to', setup('upay', ['secret']), /no private key/],
  ['a part of the message missing', equipped('svix'), /svix-id/],
  ['no item', equipped('adyen'), /no item/],
])('with %s it cannot sign, and says why', async (_, to, message) => {
  const error = await signRequest(to, request({}), at).catch((thrown) => thrown)
  expect(error).toBeInstanceOf(CannotSign)
  expect(error.message).toMatch(message)
})

test('the signed message is shown in parts, with the signature that would be right', async () => {
  const to = setup('slack', ['secret'])
  const sent = await signRequest(to, request({}, 'a=1'), at)
  const { parts, receivedSignatures, expectedSignature } = await signedMessage(to, sent)
  expect(parts.map(({ label, bytes }) => `${label}=${bytes}`)).toEqual([
    'text=v0:',
    `timestamp=${NOW / 1000}`,
    'text=:',
    'body=a=1',
  ])
  expect(receivedSignatures).toEqual([expectedSignature])
  expect((await signedMessage(setup('slack', ['other']), sent)).expectedSignature).not.toBe(expectedSignature)
})

test('a token is never shown as a signature', async () => {
  expect(await signedMessage(equipped('xendit'), await signedSample(equipped('xendit')))).toBeNull()
})
