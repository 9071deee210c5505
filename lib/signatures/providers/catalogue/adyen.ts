import { defineProvider } from '../provider'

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

const item = (path: string, index = 0): string =>
  `{json:notificationItems.${index}.NotificationRequestItem.${path}}`
const itemId = (index: number): string => `${item('pspReference', index)}:${item('eventCode', index)}`
const itemState = (index: number): string => `${itemId(index)}:${item('success', index)}`

export const adyen = defineProvider({
  id: 'adyen',
  name: 'Adyen',
  docsUrl: 'https://docs.adyen.com/development-resources/webhooks/verify-hmac-signatures',
  evidence: {
    level: 'vector',
    note: 'The Node SDK is an oracle in the tests, in both directions. The header’s name and the [accepted] reply come from third parties.',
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
  eventId: [itemId(0)],
  // A failed attempt and its success share an id, and a batch is a duplicate only as a whole.
  claims: [
    `${itemId(0)}[:${item('success')}]${[1, 2, 3, 4, 5].map((index) => `[ ${itemState(index)}]`).join('')}`,
  ],
  eventType: [item('eventCode'), '{json:type}'],
  payment: {
    amount: [item('amount.value')],
    currency: [item('amount.currency')],
    status: [`${item('eventCode')} success=${item('success')}`],
    reference: [item('merchantReference')],
    objectId: [item('originalReference'), item('pspReference')],
    orderedBy: [item('eventDate')],
  },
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
