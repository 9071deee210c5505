import { defineProvider } from '../provider'

export const truelayer = defineProvider({
  id: 'truelayer',
  name: 'TrueLayer',
  region: 'Europe',
  countries: ['United Kingdom'],
  docsUrl: 'https://docs.truelayer.com/docs/verify-webhooks',
  evidence: {
    level: 'vector',
    note: 'The signing library is an oracle in the tests, in both directions. The jku is never fetched. The type field of newer APIs is unconfirmed.',
  },
  sdk: 'TrueLayer’s truelayer-signing library',
  scheme: {
    algorithm: 'ecdsa-sha512',
    signature: { header: 'Tl-Signature', encoding: 'base64url' },
    timestamp: { header: 'X-Tl-Webhook-Timestamp', unit: 'iso' },
    message: '{method} {pathname}\\n{fields}{body}',
    fields: {
      from: 'header',
      listedIn: { header: 'Tl-Signature->tl_headers' },
      order: 'sent',
      pair: '{name}: {value}\\n',
      joiner: '',
    },
    jws: { header: { tl_version: '2' } },
    slashVariants: true,
  },
  secret: {
    label: 'JWKS',
    hint: 'The JSON at webhooks.truelayer.com/.well-known/jwks, or at truelayer-sandbox.com for the sandbox. One key as PEM works too.',
    issuer: 'provider',
  },
  setup: [
    'In the Console, enter this URL as the webhook URI. Its path is signed.',
    'Paste TrueLayer’s JWKS here, and again when TrueLayer changes its keys.',
  ],
  urlRule: 'https',
  eventId: ['{json:event_id}'],
  eventType: ['{json:event_type}', '{json:type}'],
  payment: { objectId: ['{json:payment_id}', '{json:payout_id}', '{json:refund_id}'] },
  sample: {
    events: ['payment_executed', 'payment_settled'],
    build: ({ event, uuid, newUuid }) => ({
      body: { type: event, event_version: 1, event_id: uuid, payment_id: newUuid() },
    }),
  },
})
