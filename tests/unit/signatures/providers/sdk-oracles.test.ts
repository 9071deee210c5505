// The vendors' own libraries judge what we sign, and sign what we judge.
import https from 'node:https'
import { createRequire } from 'node:module'
import { Readable } from 'node:stream'
import Mux from '@mux/mux-node'
import * as octokit from '@octokit/webhooks-methods'
import { Paddle } from '@paddle/paddle-node-sdk'
import * as sanity from '@sanity/webhook'
import { verifyKey } from 'discord-interactions'
import Orb from 'orb-billing'
import { Webhook } from 'standardwebhooks'
import Stripe from 'stripe'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { signRequest } from '@/lib/signatures/sign/sign-request'
import { equipped, headersOf, NOW, outcome, request, signedSample, URL } from './fixtures'

const require = createRequire(import.meta.url)
const twilio = require('twilio/lib/webhooks/webhooks')
const AdyenValidator = require('@adyen/api-library/lib/src/utils/hmacValidator').default
const { EventWebhook } = require('@sendgrid/eventwebhook')
const { WebhookSignatureValidator } = require('mercadopago')
const Razorpay = require('razorpay')
const Pusher = require('pusher')
const SnsValidator = require('sns-validator')

const BODY = '{"id": "evt_1", "note": "Çağrı ✓ \\u001B"}\n'
const adyen = new AdyenValidator()
const itemOf = (body) => JSON.parse(body).notificationItems[0].NotificationRequestItem
const formOf = (body) => Object.fromEntries(new URLSearchParams(body))

beforeAll(() => void vi.useFakeTimers({ now: NOW, toFake: ['Date'] }))
afterAll(() => void vi.useRealTimers())

/** The validator would download the certificate, so it is handed the key instead. */
function validateSns(key, message) {
  const download = vi.spyOn(https, 'get').mockImplementation((_, onResponse) => {
    const response = Object.assign(Readable.from([key]), { statusCode: 200 })
    onResponse(response)
    return response
  })
  return new Promise((resolve) => {
    new SnsValidator().validate(message, (error) => resolve(!error))
  }).finally(() => download.mockRestore())
}

/** Each answers false or throws for a wrong signature. */
const verifiers = {
  stripe: ({ secret, body, headers }) =>
    Stripe.webhooks.signature.verifyHeader(body, headers['stripe-signature'], secret, 300),
  github: ({ secret, body, headers }) => octokit.verify(secret, body, headers['x-hub-signature-256']),
  'standard-webhooks': ({ secret, body, headers }) => new Webhook(secret).verify(body, headers),
  twilio: ({ secret, body, headers, url }) =>
    twilio.validateRequest(secret, headers['x-twilio-signature'], url, formOf(body)),
  paddle: ({ secret, body, headers }) =>
    new Paddle('key').webhooks.isSignatureValid(body, secret, headers['paddle-signature']),
  adyen: ({ secret, body }) => adyen.validateHMAC(itemOf(body), secret),
  razorpay: ({ secret, body, headers }) =>
    Razorpay.validateWebhookSignature(body, headers['x-razorpay-signature'], secret),
  discord: ({ secret, body, headers }) =>
    verifyKey(body, headers['x-signature-ed25519'], headers['x-signature-timestamp'], secret),
  sendgrid: ({ secret, body, headers }) => {
    const sdk = new EventWebhook()
    const header = (name) => headers[`x-twilio-email-event-webhook-${name}`]
    return sdk.verifySignature(
      sdk.convertPublicKeyToECDSA(secret),
      body,
      header('signature'),
      header('timestamp'),
    )
  },
  mux: ({ secret, body, headers }) =>
    new Mux({ tokenId: 'id', tokenSecret: 'token' }).webhooks.verifySignature(body, headers, secret),
  orb: ({ secret, body, headers }) =>
    new Orb({ apiKey: 'key' }).webhooks.verifySignature(body, headers, secret),
  pusher: ({ secret, body, headers }) =>
    new Pusher({ appId: '1', key: headers['x-pusher-key'], secret })
      .webhook({ headers, rawBody: body })
      .isValid(),
  sanity: ({ secret, body, headers }) =>
    sanity.isValidSignature(body, headers['sanity-webhook-signature'], secret),
  'aws-sns': ({ secret, body }) => validateSns(secret, body),
  'mercado-pago': ({ secret, headers, url }) =>
    WebhookSignatureValidator.validate({
      xSignature: headers['x-signature'],
      xRequestId: headers['x-request-id'],
      dataId: formOf(url.split('?')[1])['data.id'],
      secret,
      toleranceSeconds: undefined,
    }),
}

describe.each(Object.entries(verifiers))('the SDK of %s', (id, verify) => {
  const accepts = async (secret, sent) => {
    try {
      return (
        (await verify({ secret, url: sent.url, body: String(sent.body), headers: headersOf(sent) })) !== false
      )
    } catch {
      return false
    }
  }

  test('accepts what we sign, and refuses it once it is changed', async () => {
    const to = equipped(id)
    const sent = await signedSample(to)
    const other = await signedSample(to)
    const mixed = {
      ...sent,
      url: other.url,
      body: Buffer.from(
        String(sent.body).replace(/:7450|:"Order \d|$/, (found) => (found ? `${found}1` : ' ')),
      ),
    }
    expect(await accepts(to.keys[0].value, sent)).toBe(true)
    expect(await accepts(to.keys[0].value, mixed)).toBe(false)
  })
})

const FORM = { Body: "It's 5 + 5 ✓", To: '+12025550123', Digit: ['2', '1', '2'], '': 'x' }
const ITEM = {
  pspReference: 'P1',
  merchantAccountCode: 'Shop',
  merchantReference: 'a:b\\c',
  amount: { value: 0, currency: 'EUR' },
  eventCode: 'CAPTURE',
  success: 'true',
}

test.each([
  [
    'stripe',
    (secret) =>
      request(
        { 'Stripe-Signature': Stripe.webhooks.generateTestHeaderString({ payload: BODY, secret }) },
        BODY,
      ),
  ],
  ['github', async (secret) => request({ 'X-Hub-Signature-256': await octokit.sign(secret, BODY) }, BODY)],
  [
    'standard-webhooks',
    (secret) => {
      const signature = new Webhook(secret).sign('msg_1', new Date(), BODY)
      return request(
        { 'webhook-id': 'msg_1', 'webhook-timestamp': String(NOW / 1000), 'webhook-signature': signature },
        BODY,
      )
    },
  ],
  [
    'twilio',
    (secret) => {
      const body = new URLSearchParams(
        Object.entries(FORM).flatMap(([name, value]) => [value].flat().map((one) => [name, one])),
      )
      const signature = twilio.getExpectedTwilioSignature(
        secret,
        'https://hooks.example:443/in/shop?a=1',
        FORM,
      )
      return request({ 'X-Twilio-Signature': signature }, String(body), `${URL}?a=1`)
    },
  ],
  [
    'twilio',
    (secret) => {
      const url = `${URL}?bodySHA256=${twilio.getExpectedBodyHash(BODY)}`
      return request({ 'X-Twilio-Signature': twilio.getExpectedTwilioSignature(secret, url, {}) }, BODY, url)
    },
  ],
  [
    'adyen',
    (secret) => {
      const item = { ...ITEM, additionalData: { hmacSignature: adyen.calculateHmac(ITEM, secret) } }
      return request({}, JSON.stringify({ notificationItems: [{ NotificationRequestItem: item }] }))
    },
  ],
  ...[',', ' ', ', '].map((separator) => [
    'sanity',
    async (secret) => {
      const header = await sanity.encodeSignatureHeader(BODY, NOW, secret)
      return request({ 'sanity-webhook-signature': header.replace(',', separator) }, BODY)
    },
  ]),
  ['adyen', (secret) => request({ HmacSignature: adyen.calculateHmac(BODY, secret) }, BODY)],
])('we accept what the SDK of %s signs, under that secret only', async (id, sign) => {
  const to = equipped(id)
  const secret = to.keys[0].value
  expect(await outcome(to, await sign(secret))).toBe('valid signature_valid')
  const other = secret.replace(/(?<=^.{10})./, (letter) => (letter === 'a' ? 'b' : 'a'))
  expect(await outcome(to, await sign(other))).toBe('mismatch signature_mismatch')
})

test('a JSON body for Twilio gets its hash into the URL, as the SDK expects', async () => {
  const to = equipped('twilio')
  const sent = await signRequest(to, request({ 'Content-Type': 'application/json' }, BODY), { atMs: NOW })
  expect(
    twilio.validateRequestWithBody(to.keys[0].value, headersOf(sent)['x-twilio-signature'], sent.url, BODY),
  ).toBe(true)
})
