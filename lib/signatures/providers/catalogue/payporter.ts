import { clip } from '../clip'
import { defineProvider } from '../provider'

export const payporter = defineProvider({
  id: 'payporter',
  name: 'PayPorter',
  isCore: true,
  docsUrl: null,
  evidence: {
    level: 'docs',
    note: 'Checked against the documentation, not live traffic. The docs do not say whether a retry gets a new timestamp.',
  },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'x-request-signature', encoding: 'hex' },
    timestamp: { header: 'x-request-time', unit: 'ms', toleranceSeconds: 300 },
    message: '{timestamp}:{body}',
  },
  secret: {
    label: 'Webhook secret',
    hint: 'PayPorter shows the Webhook Secret Key once, when it is generated.',
    issuer: 'provider',
  },
  setup: [
    'Ask PayPorter’s support to activate webhooks for the endpoint’s HTTPS URL.',
    'Generate a Webhook Secret Key there, and paste it here.',
    'PayPorter calls it when a payment reaches SUCCESS, FAILED, REJECTED or CANCELLED.',
  ],
  urlRule: 'https',
  eventId: ['{json:paymentId}:{json:status}', '{header:x-event-id}'],
  eventType: ['{header:x-event-type}'],
  // The type is not signed, so a replay could carry any.
  duplicates: { ignore: [{ header: 'x-event-type' }] },
  payment: {
    amount: ['{json:amount}'],
    currency: ['{json:currency}'],
    status: ['{json:status}'],
    reference: ['{json:orderId}'],
    objectId: ['{json:paymentId}'],
    orderedBy: ['{json:paymentDate}'],
  },
  acknowledge: { status: '2xx', withinSeconds: 5 },
  retries: {
    certainty: 'known',
    seconds: [30, 60, 300, 900, 3600, 14_400, 43_200, 86_400],
    text: 'After 30 s, then 1, 5 and 15 min, then 1, 4, 12 and 24 h. It gives up after 48 h.',
  },
  warnings: (fields) => {
    const id = fields.header('x-event-id')
    return id ? [{ code: 'other_id', found: `x-event-id ${clip(id, 64)}` }] : []
  },
  ownHeaders: ['x-request-time'],
  marks: { '{header:x-event-type}': /^payment\.status_changed$/ },
  sample: {
    events: ['SUCCESS', 'FAILED', 'REJECTED', 'CANCELLED'],
    build: ({ event, uuid, newUuid, digits, iso }) => ({
      headers: { 'x-event-id': uuid, 'x-event-type': 'payment.status_changed' },
      // Written out, since JSON.stringify would drop the amounts' last zero.
      body:
        `{"paymentId":"${newUuid()}","orderId":"ORD-${digits(6)}","amount":1249.50,"installmentCount":1,` +
        `"currency":"TRY","merchantCommission":24.90,"status":${JSON.stringify(event)},"transactionType":"SALE",` +
        `"paymentDate":"${iso}","cardHolderName":"Test Müşteri","pan":"540667******0009","domInt":"DOM",` +
        `"cardScheme":"MASTERCARD","cardType":"CREDIT","cardSubType":"CLASSIC","loyaltyCode":"BONUS",` +
        `"externalTransactionId":"${digits(12)}","authCode":"${digits(6)}",` +
        `"resultCode":"${event === 'SUCCESS' ? '00' : '05'}",` +
        `"resultMessage":"${event === 'SUCCESS' ? 'Approved' : 'Declined'}","customerId":"C-${digits(5)}"}`,
    }),
  },
})
