import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { defineProvider } from '../provider'

const scheme: Scheme = {
  algorithm: 'hmac-sha256',
  signature: { header: 'linear-signature', encoding: 'hex' },
  message: '{body}',
}
const inBody = { json: 'webhookTimestamp' }
const time = { unit: 'ms', toleranceSeconds: 60 } as const

export const linear = defineProvider({
  id: 'linear',
  name: 'Linear',
  docsUrl: 'https://linear.app/developers/webhooks',
  evidence: {
    level: 'sdk',
    note: 'The id and type headers come from third parties. That a retry changes webhookTimestamp is unconfirmed.',
  },
  scheme: { ...scheme, timestamp: { ...inBody, ...time } },
  variants: [{ ...scheme, timestamp: { header: 'linear-timestamp', ...time }, unless: inBody }],
  secret: {
    label: 'Signing secret',
    hint: 'On the webhook’s page in the API settings.',
    issuer: 'provider',
    lookalikes: [{ pattern: /^lin_(api|oauth)_/, text: 'a Linear API key, not the signing secret' }],
  },
  setup: [
    'In the workspace’s API settings, create a webhook with this URL.',
    'Paste its signing secret here.',
  ],
  urlRule: 'public-https',
  eventId: ['{header:Linear-Delivery}'],
  eventType: ['{json:type}[.{json:action}]', '{header:Linear-Event}'],
  echoes: { 'Linear-Event': 'type' },
  duplicates: { ignore: [inBody] },
  acknowledge: { status: [200], withinSeconds: 5 },
  retries: { certainty: 'known', seconds: [60, 3600, 21_600], text: 'After 1 min, 1 h and 6 h.' },
  ownHeaders: ['Linear-Delivery', 'Linear-Event'],
  sample: {
    events: ['Issue.create', 'Issue.update'],
    build: ({ event, uuid, token, iso, atMs }) => {
      const [type = event, action] = event.split('.')
      return {
        headers: { 'Linear-Delivery': uuid, 'Linear-Event': type },
        body: {
          action,
          type,
          createdAt: iso,
          data: { id: token(24), identifier: 'PAY-42', title: 'Retry failed payouts' },
          webhookTimestamp: atMs,
        },
      }
    },
  },
})
