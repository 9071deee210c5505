import { textReply } from '../acknowledge'
import { inCents } from '../minor-units'
import { defineProvider } from '../provider'

const CHALLENGE_HEADER = 'X-GCS-Webhooks-Endpoint-Verification'
const OBJECTS = ['payment', 'refund', 'payout']

const ofObject = (path: string): string[] => OBJECTS.map((object) => `{json:${object}.${path}}`)
const ofOutput = (path: string): string[] =>
  OBJECTS.map((object) => `{json:${object}.${object}Output.${path}}`)

export const worldline = defineProvider({
  id: 'worldline',
  name: 'Worldline',
  region: 'Worldwide',
  docsUrl: 'https://docs.connect.worldline-solutions.com/documentation/webhooks',
  evidence: { level: 'vector', note: 'The vector is from the Node SDK’s tests.' },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'X-GCS-Signature', encoding: 'base64' },
    message: '{body}',
  },
  secret: {
    label: 'Secret webhooks key',
    hint: 'The secret of the key that X-GCS-KeyId names. It is not the secret API key.',
    issuer: 'provider',
  },
  setup: [
    'In the Configuration Center, create a webhooks key, and paste its secret here.',
    'Add this URL as an endpoint, and verify it there.',
  ],
  urlRule: 'https',
  eventId: ['{json:id}'],
  eventType: ['{json:type}'],
  payment: {
    amount: ofOutput('amountOfMoney.amount'),
    currency: ofOutput('amountOfMoney.currencyCode'),
    status: ofObject('status'),
    reference: [...ofOutput('references.merchantReference'), ...ofOutput('references.paymentReference')],
    objectId: ofObject('id'),
    orderedBy: ['{json:created}'],
  },
  amountDecimals: inCents,
  handshake: {
    text: `A GET is answered with the value of its ${CHALLENGE_HEADER} header.`,
    proof: 'none',
    matches: (fields) => fields.request.method === 'GET' && !!fields.header(CHALLENGE_HEADER),
    answer: (fields) => textReply(fields.header(CHALLENGE_HEADER) ?? ''),
  },
  ownHeaders: ['X-GCS-KeyId'],
  sample: {
    events: ['payment.paid', 'payment.rejected'],
    build: ({ event, uuid, newUuid, digits, iso }) => ({
      headers: { 'X-GCS-KeyId': newUuid() },
      body: {
        apiVersion: 'v1',
        id: uuid,
        created: iso,
        merchantId: digits(4),
        type: event,
        payment: {
          id: digits(20),
          paymentOutput: {
            amountOfMoney: { amount: 5995, currencyCode: 'EUR' },
            references: { merchantReference: `order-${digits(5)}` },
            paymentMethod: 'card',
          },
          status: event.split('.')[1]?.toUpperCase(),
        },
      },
    }),
  },
})
