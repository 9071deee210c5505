import type { Fields } from '@/lib/signatures/scheme/fields'
import { jsonReply } from '../acknowledge'
import { defineProvider } from '../provider'

/** Type 1 is a ping for interactions, but on a webhook-events URL it is a real event, which has `event`. */
const isInteractionPing = (fields: Fields): boolean =>
  fields.json('type') === '1' && fields.document.kind(['event']) !== 'object'

export const discord = defineProvider({
  id: 'discord',
  name: 'Discord',
  docsUrl: 'https://discord.com/developers/docs/events/webhook-events',
  evidence: { level: 'sdk', note: 'discord-interactions is an oracle in the tests.' },
  scheme: {
    algorithm: 'ed25519',
    key: { encoding: 'hex' },
    signature: { header: 'X-Signature-Ed25519', encoding: 'hex' },
    timestamp: { header: 'X-Signature-Timestamp', unit: 'auto' },
    message: '{timestamp}{body}',
  },
  secret: {
    label: 'Public key',
    hint: 'The 64 hex digits under General Information in the developer portal.',
    issuer: 'provider',
  },
  setup: [
    'Paste the application’s public key here first, and keep failures refused: Discord also sends a bad signature, and expects 401.',
    'Enter this URL as the webhook events URL or the interactions endpoint URL.',
  ],
  eventId: ['{json:id}'],
  eventType: ['{json:event.type}', 'interaction.{json:data.name}'],
  acknowledge: { status: '2xx', withinSeconds: 3 },
  retries: {
    certainty: 'partial',
    seconds: [],
    windowSeconds: 600,
    text: 'Webhook events: with growing waits, for up to 10 min.',
  },
  reply: { status: 204, headers: [['Content-Type', 'application/json']], body: '' },
  handshake: {
    text: 'A signed ping is answered: with {"type":1} for interactions, with an empty 204 for webhook events.',
    proof: 'signature',
    matches: (fields) => fields.json('type') === '0' || isInteractionPing(fields),
    answer: (fields) => (isInteractionPing(fields) ? jsonReply({ type: 1 }) : null),
  },
  sample: {
    events: ['APPLICATION_AUTHORIZED'],
    build: ({ event, digits, iso, seconds }) => ({
      headers: { 'X-Signature-Timestamp': String(seconds) },
      body: {
        version: 1,
        application_id: digits(19),
        type: 1,
        event: { type: event, timestamp: iso, data: { scopes: ['identify'], user: { id: digits(18) } } },
      },
    }),
  },
})
