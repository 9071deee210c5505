import { defineProvider } from '../provider'

const data = (path: string): string[] => [`{json:payload.0.data.${path}}`, `{json:payload.data.${path}}`]

export const cybersource = defineProvider({
  id: 'cybersource',
  name: 'Cybersource',
  region: 'Worldwide',
  docsUrl: 'https://developer.cybersource.com/docs/cybs/en-us/webhooks/implementation/all/rest/webhooks.html',
  evidence: {
    level: 'vector',
    note: 'The fields that a retry changes come from third parties. The id, the acknowledgement rule, the health check’s method and what is signed of an encrypted payment event are unconfirmed.',
  },
  scheme: {
    algorithm: 'hmac-sha256',
    key: { encoding: 'base64' },
    signature: { header: 'v-c-signature', prefix: 'sig=', separator: ';', encoding: 'base64' },
    timestamp: { entry: 't=', unit: 'ms' },
    message: '{timestamp}.{body}',
  },
  secret: {
    label: 'Digital signature key',
    hint: 'The base64 key that is created for webhooks. It is neither the key’s id nor the REST API’s shared secret.',
    issuer: 'provider',
    lookalikes: [{ pattern: /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i, text: 'the key’s id, not the key' }],
  },
  setup: [
    'Create a digital signature key with the key management API, and paste it here.',
    'Create a webhook subscription with this URL, also as its health check URL.',
  ],
  eventId: ['{json:notificationId}'],
  eventType: ['{json:eventType}', '{header:v-c-event-type}'],
  duplicates: { ignore: [{ json: 'retryNumber' }, { json: 'transactionTraceId' }, { json: 'requestType' }] },
  payment: {
    amount: data('orderInformation.amountDetails.totalAmount'),
    currency: data('orderInformation.amountDetails.currency'),
    status: data('status'),
    reference: data('clientReferenceInformation.code'),
    objectId: data('id'),
    orderedBy: ['{json:eventDate}'],
  },
  acknowledge: { status: [200] },
  handshake: {
    text: 'The health check, a GET, is answered with 200.',
    proof: 'none',
    isCommon: true,
    matches: ({ request }) => request.method === 'GET',
    answer: () => null,
  },
  ownHeaders: ['v-c-event-type', 'v-c-webhook-id'],
  sample: {
    events: ['payByLink.merchant.payment'],
    build: ({ event, uuid, newUuid, digits, iso }) => {
      const payment = {
        id: digits(22),
        status: 'COMPLETED',
        clientReferenceInformation: { code: `order-${digits(5)}` },
        orderInformation: { amountDetails: { totalAmount: '64.00', currency: 'USD' } },
      }
      return {
        headers: { 'v-c-event-type': event },
        body: {
          notificationId: uuid,
          eventType: event,
          eventDate: iso.slice(0, 19),
          retryNumber: 0,
          transactionTraceId: newUuid(),
          requestType: 'NEW',
          payload: [{ data: payment }],
        },
      }
    },
  },
})
