import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { defineProvider } from '../provider'

const signing = (id: string): Scheme => ({
  algorithm: 'hmac-sha256',
  signature: { header: 'x-signature', prefix: 'v1=', separator: ',', encoding: 'hex' },
  timestamp: { entry: 'ts=', unit: 'auto' },
  message: `[id:${id};][request-id:{header:x-request-id};]ts:{timestamp};`,
})

export const mercadoPago = defineProvider({
  id: 'mercado-pago',
  name: 'Mercado Pago',
  region: 'Latin America',
  countries: ['Argentina', 'Brazil', 'Mexico', 'Chile', 'Colombia'],
  docsUrl: 'https://www.mercadopago.com/developers/en/docs/your-integrations/notifications/webhooks',
  evidence: {
    level: 'sdk',
    note: 'The Node SDK is an oracle in the tests. The id is tried as sent and in lower case. The field names come from third parties, and the acknowledgement rule is unconfirmed.',
  },
  scheme: signing('{query:data.id}'),
  variants: [signing('{query:data.id|lower}')],
  secret: {
    label: 'Secret signature',
    hint: 'Generated when the application’s webhooks are saved.',
    issuer: 'provider',
    lookalikes: [
      {
        pattern: /^(APP_USR|TEST)-/,
        text: 'a Mercado Pago access token or public key, not the secret signature',
      },
    ],
  },
  setup: ['Under Your integrations, Webhooks, enter this URL and save.', 'Paste the secret signature here.'],
  unsignedHint: 'Mercado Pago does not sign QR Code notifications.',
  eventId: ['{json:id}'],
  eventType: ['{json:action}', '{json:type}'],
  // The body is not signed, so a replay could carry any event. Each attempt has its own request id.
  duplicates: { uniqueValues: ['{header:x-request-id}'], ignore: [{ header: 'x-request-id' }] },
  payment: { objectId: ['{query:data.id}', '{json:data.id}'] },
  acknowledge: { status: [200, 201], withinSeconds: 22 },
  sample: {
    events: ['payment.updated', 'payment.created'],
    build: ({ event, uuid, digits, iso }) => {
      const id = digits(11)
      return {
        query: { 'data.id': id, type: 'payment' },
        headers: { 'x-request-id': uuid },
        body: {
          action: event,
          api_version: 'v1',
          data: { id },
          date_created: iso,
          id: Number(digits(12)),
          live_mode: false,
          type: 'payment',
        },
      }
    },
  },
})
