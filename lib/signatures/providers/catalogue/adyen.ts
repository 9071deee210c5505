import { isoDecimals } from '../minor-units'
import { defineProvider } from '../provider'
import { retriesForHours } from '../retries'

const SIGNED_FIELDS = [
  'pspReference',
  'originalReference',
  'merchantAccountCode',
  'merchantReference',
  'amount.value',
  'amount.currency',
  'eventCode',
  'success',
]

const item = (path: string): string => `{json:notificationItems.0.NotificationRequestItem.${path}}`

export const adyen = defineProvider({
  id: 'adyen',
  name: 'Adyen',
  region: 'Worldwide',
  docsUrl: 'https://docs.adyen.com/development-resources/webhooks/verify-hmac-signatures',
  evidence: {
    level: 'vector',
    note: 'The Node SDK is an oracle in the tests, in both directions. The header’s name, the [accepted] reply, the limits and the currencies’ decimals come from third parties.',
  },
  scheme: {
    algorithm: 'hmac-sha256',
    key: { encoding: 'hex' },
    items: 'notificationItems.*.NotificationRequestItem',
    signature: { json: 'additionalData.hmacSignature', encoding: 'base64' },
    message: SIGNED_FIELDS.map((path) => `[{json:${path}}]`).join(':'),
  },
  variants: [
    {
      algorithm: 'hmac-sha256',
      key: { encoding: 'hex' },
      signature: { header: 'HmacSignature', encoding: 'base64' },
      message: '{body}',
    },
  ],
  secret: {
    label: 'HMAC key',
    hint: 'The hex key that is generated in the webhook’s security settings.',
    issuer: 'provider',
    lookalikes: [{ pattern: /^AQE/, text: 'an Adyen API key, not the HMAC key' }],
  },
  setup: [
    'In the Customer Area, under Developers, Webhooks, create a webhook with this URL and the JSON method.',
    'Generate an HMAC key there, paste it here, and save the webhook.',
  ],
  unsignedHint:
    'Adyen signs only once the webhook has an HMAC key. Hookproof reads its JSON format, not SOAP or form posts.',
  // The outcome can change under one id, and then the latest counts.
  eventId: [`${item('pspReference')}:${item('eventCode')}`],
  eventType: [item('eventCode'), '{json:type}'],
  payment: {
    amount: [item('amount.value'), '{json:data.amount.value}'],
    currency: [item('amount.currency'), '{json:data.amount.currency}'],
    status: [`${item('eventCode')} success=${item('success')}`, '{json:data.status}'],
    reference: [item('merchantReference'), '{json:data.reference}'],
    objectId: [item('originalReference'), item('pspReference'), '{json:data.id}'],
    orderedBy: [item('eventDate')],
  },
  amountDecimals: isoDecimals({ CLP: 2, ISK: 2, CVE: 0, IDR: 0 }),
  acknowledge: { status: '2xx', withinSeconds: 10 },
  retries: retriesForHours(30 * 24, 'With growing waits, for up to 30 days.'),
  reply: { status: 200, headers: [['Content-Type', 'text/plain']], body: '[accepted]' },
  sample: {
    events: ['AUTHORISATION', 'CAPTURE', 'REFUND'],
    build: ({ event, token, digits, iso }) => {
      const NotificationRequestItem = {
        additionalData: {},
        amount: { currency: 'EUR', value: 7450 },
        eventCode: event,
        eventDate: iso,
        merchantAccountCode: 'ExampleECOM',
        merchantReference: `order-${digits(5)}`,
        paymentMethod: 'visa',
        pspReference: token(16).toUpperCase(),
        success: 'true',
      }
      return { body: { live: 'false', notificationItems: [{ NotificationRequestItem }] } }
    },
  },
})
