import { isoDecimals } from '../minor-units'
import { byEventType } from '../payment'
import { defineProvider } from '../provider'
import { standardScheme } from './standard-schemes'

export const polar = defineProvider({
  id: 'polar',
  name: 'Polar',
  region: 'Worldwide',
  docsUrl: 'https://polar.sh/docs/integrate/webhooks/delivery',
  evidence: {
    level: 'sdk',
    note: 'Older secrets are text keys and newer ones are decoded. The prefix does not tell which, so both are tried.',
  },
  scheme: standardScheme('webhook'),
  variants: [{ ...standardScheme('webhook'), key: { encoding: 'text' } }],
  secret: {
    label: 'Webhook secret',
    hint: 'On the endpoint’s page in the organisation’s webhook settings.',
    issuer: 'provider',
    lookalikes: [{ pattern: /^polar_(oat|pat)_/, text: 'a Polar access token, not the webhook secret' }],
  },
  setup: [
    'In the organisation’s settings, add a webhook endpoint with this URL and the Raw format.',
    'Paste its secret here.',
  ],
  eventId: ['{header:webhook-id}'],
  eventType: ['{json:type}'],
  duplicates: { idIsUnique: true },
  payment: byEventType(
    {
      amount: ['{json:data.total_amount}', '{json:data.amount}'],
      currency: ['{json:data.currency}'],
      status: ['{json:data.status}'],
      objectId: ['{json:data.id}'],
      orderedBy: ['{json:timestamp}'],
    },
    {
      'order.refunded': { amount: ['{json:data.refunded_amount}'] },
    },
  ),
  amountDecimals: isoDecimals(),
  acknowledge: { status: '2xx', withinSeconds: 10 },
  ownHeaders: ['webhook-id'],
  marks: { '{header:user-agent}': /polar/i },
  sample: {
    events: ['order.paid'],
    build: ({ event, uuid, token, iso }) => ({
      headers: { 'User-Agent': 'polar.sh webhooks', 'webhook-id': token(32) },
      body: {
        type: event,
        timestamp: iso,
        data: { id: uuid, status: 'paid', total_amount: 1900, currency: 'usd' },
      },
    }),
  },
})
