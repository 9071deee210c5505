import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { defineProvider } from '../provider'

const scheme: Scheme = {
  algorithm: 'hmac-sha1',
  signature: { header: 'X-Twilio-Signature', encoding: 'base64' },
  message: '{url}{sortedForm}',
  urlVariants: true,
}

export const twilio = defineProvider({
  id: 'twilio',
  name: 'Twilio',
  docsUrl: 'https://www.twilio.com/docs/usage/webhooks/webhooks-security',
  evidence: {
    level: 'vector',
    note: 'The Node SDK is an oracle in the tests, in both directions. The idempotency header is unconfirmed. The 5 s limit is that of Conversations.',
  },
  scheme: { ...scheme, unless: { query: 'bodySHA256' } },
  variants: [
    {
      ...scheme,
      message: '{url}',
      when: { query: 'bodySHA256' },
      bodyDigest: { query: 'bodySHA256', hash: 'sha256', encoding: 'hex' },
    },
  ],
  secret: {
    label: 'Auth token',
    hint: 'The primary auth token of the account or subaccount that owns the number. An API key’s secret does not sign webhooks.',
    issuer: 'provider',
    lookalikes: [{ pattern: /^(AC|SK)[\da-f]{32}$/, text: 'a Twilio SID, not the auth token' }],
  },
  setup: [
    'Enter this URL as the number’s webhook or as a status callback.',
    'Paste the auth token here. Twilio signs the URL, so the public URL must be exactly what you entered.',
  ],
  // A call keeps its SID and status over several requests, such as each answer to a <Gather>.
  eventId: [
    '{form:MessageSid}:{form:EventType}[:{form:DeliveryReceiptSid}][:{form:Status}]',
    '{form:MessageSid}:{form:MessageStatus}',
    '{form:MessageSid}[:{form:SmsStatus}]',
    '{header:I-Twilio-Idempotency-Token}',
  ],
  eventType: [
    'message.{form:MessageStatus}',
    'message.{form:SmsStatus}',
    'call.{form:CallStatus}',
    '{form:EventType}',
  ],
  payment: { objectId: ['{form:MessageSid}', '{form:CallSid}'] },
  acknowledge: { status: '2xx', withinSeconds: 5 },
  reply: { status: 200, headers: [['Content-Type', 'text/xml']], body: '<Response/>' },
  sample: {
    events: ['message.delivered', 'message.failed'],
    build: ({ event, uuid }) => ({
      body: new URLSearchParams({
        MessageSid: `SM${uuid.replaceAll('-', '')}`,
        MessageStatus: event.split('.')[1] ?? event,
        From: '+15005550006',
        To: '+12025550123',
        ApiVersion: '2010-04-01',
      }),
    }),
  },
})
