import { createHash } from 'node:crypto'
import { computeDigest } from '@/lib/signatures/scheme/digest'
import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { textReply } from '../acknowledge'
import { defineProvider } from '../provider'

const scheme: Scheme = {
  algorithm: 'hmac-sha1',
  key: { encoding: 'text', derive: { by: 'sha1' } },
  signature: {
    form: 'bt_signature',
    prefixOption: 'publicKey',
    prefix: '|',
    separator: '&',
    encoding: 'hex',
  },
  message: '{form:bt_payload}',
}

const payload = (path: string): string => `{form:bt_payload->${path}}`

export const braintree = defineProvider({
  id: 'braintree',
  name: 'Braintree',
  region: 'Worldwide',
  docsUrl: 'https://developer.paypal.com/braintree/docs/guides/webhooks/parse',
  evidence: {
    level: 'vector',
    note: 'The Node SDK is an oracle in the tests, in both directions. The name bt_challenge comes from third parties.',
  },
  sdk: 'webhookNotification.parse of Braintree’s SDK',
  scheme,
  variants: [{ ...scheme, message: '{form:bt_payload}\\n' }],
  textOptions: [
    {
      name: 'publicKey',
      label: 'Public key',
      help: 'Of the same pair as the private key. It marks your signature among several.',
      isSecret: false,
      isRequired: true,
    },
  ],
  secret: {
    label: 'Private key',
    hint: 'The private key of your API key pair, under Settings, API.',
    issuer: 'provider',
  },
  setup: [
    'Enter the public and the private key of one API key pair here.',
    'Under Settings, API, Webhooks, create a webhook with this URL.',
  ],
  urlRule: 'https',
  eventType: [payload('kind')],
  duplicates: { uniqueValues: ['{form:bt_payload|sha256}'] },
  payment: {
    amount: [payload('subject.*.amount'), payload('subject.*.price')],
    currency: [payload('subject.*.currency-iso-code')],
    status: [payload('subject.*.status')],
    reference: [payload('subject.*.order-id')],
    objectId: [payload('subject.*.id')],
    orderedBy: [payload('timestamp')],
  },
  acknowledge: { status: '2xx', withinSeconds: 30 },
  handshake: {
    text: 'A GET with bt_challenge is answered with its signature, but only for 20 to 32 hex digits, so that nobody can have a notification signed.',
    proof: 'none',
    answersWith: 'verify',
    matches: (fields) =>
      fields.request.method === 'GET' && /^[\da-f]{20,32}$/.test(fields.query('bt_challenge') ?? ''),
    answer: (fields, secret) => {
      const publicKey = fields.option('publicKey')
      if (secret === null || !publicKey) return null
      const key = createHash('sha1').update(secret).digest()
      const digest = computeDigest('hmac-sha1', key, [Buffer.from(fields.query('bt_challenge') ?? '')])
      return textReply(`${publicKey}|${digest.toString('hex')}`)
    },
  },
  sample: {
    events: ['transaction_settled', 'transaction_settlement_declined'],
    build: ({ event, token, iso }) => {
      const status = event.replace('transaction_', '')
      const transaction = `<id>${token(8).toLowerCase()}</id><status>${status}</status><amount>64.00</amount><currency-iso-code>USD</currency-iso-code>`
      const xml = `<notification><timestamp type="datetime">${iso}</timestamp><kind>${event}</kind><subject><transaction>${transaction}</transaction></subject></notification>`
      return { body: new URLSearchParams({ bt_payload: `${btoa(xml)}\n` }) }
    },
  },
})
