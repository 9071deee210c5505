import { defineProvider } from '../provider'

export const mollie = defineProvider({
  id: 'mollie',
  name: 'Mollie',
  region: 'Europe',
  countries: ['Netherlands', 'Belgium', 'Germany'],
  docsUrl: 'https://docs.mollie.com/reference/webhooks-new',
  evidence: { level: 'sdk', note: 'Next-gen webhooks only: the classic ones are not signed.' },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: {
      header: 'X-Mollie-Signature',
      prefix: 'sha256=',
      prefixOptional: true,
      separator: ',',
      encoding: 'hex',
    },
    message: '{body}',
  },
  secret: {
    label: 'Signing secret',
    hint: 'The secret of the webhook in the dashboard.',
    issuer: 'provider',
    lookalikes: [
      { pattern: /^(test|live|access)_\w{30,}$/, text: 'a Mollie API key, not the signing secret' },
    ],
  },
  setup: [
    'In the dashboard, under Developers, Webhooks, create a webhook with this URL.',
    'Paste its signing secret here.',
  ],
  unsignedHint:
    'Mollie’s classic webhooks, a form with only an id, are never signed. Receive those on an endpoint without a provider.',
  eventId: ['{json:id}'],
  eventType: ['{json:type}'],
  payment: {
    amount: ['{json:_embedded.entity.amount.value}'],
    currency: ['{json:_embedded.entity.amount.currency}'],
    status: ['{json:_embedded.entity.status}'],
    objectId: ['{json:entityId}'],
    orderedBy: ['{json:createdAt}'],
  },
  acknowledge: { status: '2xx', withinSeconds: 15 },
  sample: {
    events: ['payment-link.paid'],
    build: ({ event, token, iso }) => {
      const entity = {
        id: `pl_${token(21)}`,
        amount: { currency: 'EUR', value: '24.95' },
        description: 'Bicycle bell',
      }
      return {
        body: {
          resource: 'event',
          id: `event_${token(21)}`,
          type: event,
          entityId: entity.id,
          createdAt: iso,
          _embedded: { entity },
        },
      }
    },
  },
})
