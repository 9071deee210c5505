// The SDKs of providers that sign fields and tokens judge what we sign, and sign what we judge.
import { createSecretKey } from 'node:crypto'
import { createRequire } from 'node:module'
import { expect, test } from 'vitest'
import { judge } from '@/lib/signatures/judge/judge'
import { signRequest } from '@/lib/signatures/sign/sign-request'
import { equipped, headersOf, outcome, request, setup, signedSample, URL } from './fixtures'

const require = createRequire(import.meta.url)
const FORM = { 'content-type': 'application/x-www-form-urlencoded' }
const formOf = ({ body }) => Object.fromEntries(new URLSearchParams(body.toString()))
const signJson = (to, value) => signRequest(to, request({}, JSON.stringify(value)), { atMs: Date.now() })

test('Braintree', async () => {
  const braintree = require('braintree')
  const to = equipped('braintree')
  const gateway = new braintree.BraintreeGateway({
    environment: braintree.Environment.Sandbox,
    merchantId: 'm',
    publicKey: to.options.publicKey,
    privateKey: to.keys[0].value,
  })
  const ours = formOf(await signedSample(to))
  expect(
    (await gateway.webhookNotification.parse(ours.bt_signature, ours.bt_payload)).transaction.amount,
  ).toBe('64.00')

  const theirs = gateway.webhookTesting.sampleNotification('subscription_went_past_due', 'sub_7')
  const sent = request(FORM, String(new URLSearchParams(theirs)))
  expect(await judge(to, sent, Date.now())).toMatchObject({
    verdict: 'valid',
    eventType: 'subscription_went_past_due',
    objectId: 'sub_7',
  })
  expect(await outcome({ ...to, options: { publicKey: 'another' } }, sent)).toBe('malformed signature_prefix')

  const shake = (challenge) =>
    judge(to, request({}, '', `${URL}?bt_challenge=${challenge}`, 'GET'), Date.now())
  const challenge = '5c0e'.repeat(8)
  expect((await shake(challenge)).acknowledgement.body).toBe(gateway.webhookNotification.verify(challenge))
  expect((await shake('PG5vdGlmaWNhdGlvbj4')).verdict).toBe('unsigned')
})

test('Ecommpay', async () => {
  const { signer, Callback } = require('ecommpay')
  const to = equipped('ecommpay')
  const secret = to.keys[0].value
  const event = {
    payment: { id: 'p1', status: 'success' },
    payment2: true,
    frame_mode: 'x',
    none: [],
    rows: Array.from({ length: 12 }, (_, n) => ({ n })),
  }
  const sent = request(
    {},
    JSON.stringify({ ...event, note: null, signature: signer({ ...event, note: null }, secret) }),
  )
  expect(await outcome(to, sent)).toBe('valid signature_valid')
  expect(new Callback(secret, (await signedSample(to)).body.toString()).isPaymentSuccess()).toBe(true)
})

test('payOS', async () => {
  const { PayOS } = require('@payos/node')
  const to = equipped('payos')
  const sdk = new PayOS({ clientId: 'c', apiKey: 'a', checksumKey: to.keys[0].value })
  const data = { orderCode: 7, note: 'null', name: null, text: 'cà phê', rows: [{ b: null, a: 'é"' }] }
  const signed = JSON.parse((await signJson(to, { data })).body)
  expect(await sdk.webhooks.verify(signed)).toEqual(data)
  await expect(sdk.webhooks.verify({ ...signed, data: { ...data, orderCode: 8 } })).rejects.toThrow()
})

test('TrueLayer', async () => {
  const sdk = require('truelayer-signing')
  const to = equipped('truelayer')
  const [publicKeyPem, privateKeyPem] = to.keys.map(({ value }) => value)
  const ours = await signedSample(to)
  const headers = headersOf(ours)
  const given = { method: 'POST', path: '/in/shop', body: ours.body.toString() }
  const check = (body) =>
    sdk.verify({
      ...given,
      body,
      publicKeyPem,
      headers,
      signature: headers['tl-signature'],
      requiredHeaders: ['X-Tl-Webhook-Timestamp'],
    })
  expect(() => check(given.body)).not.toThrow()
  expect(() => check('{}')).toThrow()

  const listed = { 'X-Tl-Webhook-Timestamp': '2026-03-01T12:00:00Z' }
  const signature = sdk.sign({ ...given, path: '/in/shop/', kid: 'k', privateKeyPem, headers: listed })
  expect(await outcome(to, request({ ...listed, 'Tl-Signature': signature }, given.body))).toBe(
    'valid signature_valid',
  )
})

test('MessageBird', async () => {
  const { verify } = require('messagebird/lib/webhook-signature-jwt')
  const to = equipped('messagebird')
  const atMs = Date.now()
  const sent = await signedSample(to, { atMs })
  const token = headersOf(sent)['messagebird-signature-jwt']
  expect(await verify(URL, sent.body, token, createSecretKey(Buffer.from(to.keys[0].value)))).toBe(true)
  expect(await outcome(to, sent, atMs + 70_000)).toBe('stale timestamp_stale')
  expect(await outcome(to, sent, atMs - 10_000)).toBe('stale timestamp_stale')
  expect(await outcome(to, { ...sent, url: `${URL}?a` }, atMs)).toBe('mismatch claim_mismatch')
})

test('EasyPost', async () => {
  const EasyPost = require('@easypost/api')
  const secret = 'cl\u00e9 \ufb01ne'
  const sent = await signedSample(setup('easypost', [secret]))
  const headers = { 'X-Hmac-Signature': headersOf(sent)['x-hmac-signature'] }
  const { Utils } = new (EasyPost.default ?? EasyPost)('key')
  expect(Utils.validateWebhook(sent.body, headers, secret).description).toBe('tracker.updated')
})

test('Apple', async () => {
  const { SignedDataVerifier } = require('@apple/app-store-server-library')
  const sent = await signedSample(equipped('apple-app-store'))
  const { signedPayload } = JSON.parse(sent.body)
  const root = JSON.parse(Buffer.from(signedPayload.split('.')[0], 'base64url')).x5c[2]
  const sdk = new SignedDataVerifier([Buffer.from(root, 'base64')], false, 'Sandbox', 'com.example.notes')
  const { data } = await sdk.verifyAndDecodeNotification(signedPayload)
  expect((await sdk.verifyAndDecodeTransaction(data.signedTransactionInfo)).price).toBe(4990)

  expect(await outcome(setup('apple-app-store', [root]), sent)).toBe('valid signature_valid')
  expect(await outcome(setup('apple-app-store', [equipped('ebay').keys[0]]), sent)).toBe(
    'mismatch chain_untrusted',
  )
})
