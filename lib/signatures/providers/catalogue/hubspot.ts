import { defineProvider } from '../provider'
import { retriesForHours } from '../retries'

export const hubspot = defineProvider({
  id: 'hubspot',
  name: 'HubSpot',
  docsUrl: 'https://developers.hubspot.com/docs/guides/apps/authentication/validating-requests',
  evidence: {
    level: 'vector',
    note: 'Signature v3 only. The header’s name, the decoding of the URL and the retries come from third parties that cite the docs. The 5 s limit is unconfirmed.',
  },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'X-HubSpot-Signature-v3', encoding: 'base64' },
    timestamp: { header: 'X-HubSpot-Request-Timestamp', unit: 'ms', toleranceSeconds: 300 },
    message: '{method}{url|unescapeUrl}{body}{timestamp}',
  },
  secret: {
    label: 'Client secret',
    hint: 'On the app’s Auth tab.',
    issuer: 'provider',
    lookalikes: [{ pattern: /^pat-/, text: 'a HubSpot access token, not the client secret' }],
  },
  setup: [
    'In the app’s webhook settings, enter this URL as the target URL.',
    'Paste the client secret here. HubSpot signs the URL, so the public URL must be exactly what you entered.',
  ],
  unsignedHint: 'Only HubSpot’s v3 signature is checked. Versions 1 and 2 are plain hashes.',
  eventId: ['{json:0.eventId}'],
  eventType: ['{json:0.subscriptionType}'],
  duplicates: { ignore: [{ json: '*.attemptNumber' }] },
  acknowledge: { status: '2xx', withinSeconds: 5 },
  retries: retriesForHours(24, 'Ten retries within 24 h.', 10),
  ownHeaders: ['X-HubSpot-Signature', 'X-HubSpot-Signature-Version'],
  sample: {
    events: ['contact.creation', 'deal.creation'],
    build: ({ event, digits, atMs }) => ({
      body: [
        {
          eventId: Number(digits(9)),
          portalId: 1234567,
          occurredAt: atMs,
          subscriptionType: event,
          attemptNumber: 0,
          objectId: Number(digits(11)),
        },
      ],
    }),
  },
})
