import type { Scheme } from '../../scheme/scheme'
import { defineProvider } from '../provider'

const signedIn = (header: string): Scheme => ({
  algorithm: 'hmac-sha256',
  signature: { header, encoding: 'base64' },
  timestamp: { header: 'Box-Delivery-Timestamp', unit: 'iso', toleranceSeconds: 600 },
  message: '{body}{timestamp}',
})

export const box = defineProvider({
  id: 'box',
  name: 'Box',
  docsUrl: 'https://developer.box.com/guides/webhooks/v2/signatures-v2/',
  evidence: { level: 'vector', note: 'The vector is from the Node SDK’s tests.' },
  scheme: signedIn('Box-Signature-Primary'),
  variants: [signedIn('Box-Signature-Secondary')],
  secret: {
    label: 'Signature key',
    hint: 'The app’s primary or secondary key, under Webhooks, Manage signature keys. Either will do.',
    issuer: 'provider',
  },
  setup: [
    'In the developer console, generate the app’s signature keys, and paste one of them here.',
    'Create a V2 webhook with this URL.',
  ],
  unsignedHint: 'Box signs only V2 webhooks, and only once the app has a signature key.',
  // Box-Delivery-Id changes with each retry.
  eventId: ['{json:id}'],
  eventType: ['{json:trigger}'],
  acknowledge: { status: '2xx', withinSeconds: 30 },
  sample: {
    events: ['FILE.UPLOADED', 'FILE.TRASHED'],
    build: ({ event, uuid, newUuid, digits, iso }) => ({
      headers: {
        'Box-Delivery-Id': newUuid(),
        'Box-Signature-Version': '1',
        'Box-Signature-Algorithm': 'HmacSHA256',
      },
      body: {
        type: 'webhook_event',
        id: uuid,
        created_at: iso,
        trigger: event,
        source: { id: digits(11), type: 'file', name: 'invoice.pdf' },
      },
    }),
  },
})
