import { isoDecimals } from '../minor-units'
import { defineProvider } from '../provider'
import { retriesForHours } from '../retries'

export const paddle = defineProvider({
  id: 'paddle',
  name: 'Paddle Billing',
  region: 'Worldwide',
  docsUrl: 'https://developer.paddle.com/webhooks/signature-verification',
  evidence: {
    level: 'vector',
    note: 'The Node SDK is an oracle in the tests. The acknowledgement rule and the retries come from third parties.',
  },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'Paddle-Signature', prefix: 'h1=', separator: ';', encoding: 'hex' },
    timestamp: { entry: 'ts=', unit: 's', toleranceSeconds: 5 },
    message: '{timestamp}:{body}',
  },
  secret: {
    label: 'Secret key',
    hint: 'The notification destination’s secret key, whole, from pdl_ntfset_ on.',
    issuer: 'provider',
    shape: { pattern: /^pdl_ntfset_/, text: 'starts with pdl_ntfset_' },
    lookalikes: [
      { pattern: /^ntfset_/, text: 'the destination’s id, not its secret key' },
      { pattern: /^pdl_(live|sdbx)_apikey_/, text: 'a Paddle API key, not the destination’s secret key' },
    ],
  },
  setup: [
    'Under Developer tools, Notifications, add a destination with this URL, and paste its secret key here.',
    'The tolerance is 5 s, as in Paddle’s SDK. Raise it if a tunnel is slow or this clock drifts.',
  ],
  eventId: ['{json:event_id}'],
  eventType: ['{json:event_type}'],
  duplicates: { ignore: [{ json: 'notification_id' }] },
  payment: {
    amount: ['{json:data.details.totals.total}', '{json:data.totals.total}', '{json:data.amount}'],
    currency: ['{json:data.currency_code}'],
    status: ['{json:data.status}'],
    objectId: ['{json:data.id}'],
    orderedBy: ['{json:occurred_at}'],
  },
  amountDecimals: isoDecimals(),
  acknowledge: { status: [200], withinSeconds: 5 },
  retries: retriesForHours(72, '60 retries within three days.', 60),
  sample: {
    events: ['transaction.completed', 'transaction.canceled'],
    build: ({ event, token, iso }) => {
      const id = (prefix: string): string => `${prefix}_${token(26).toLowerCase()}`
      const data = {
        id: id('txn'),
        status: event.split('.')[1],
        currency_code: 'GBP',
        details: { totals: { total: '3600' } },
      }
      return {
        body: { event_id: id('evt'), event_type: event, occurred_at: iso, notification_id: id('ntf'), data },
      }
    },
  },
})
