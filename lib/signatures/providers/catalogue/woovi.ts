import { textReply } from '../acknowledge'
import { defineProvider } from '../provider'

/** The test has only a date and the event's name. */
const MAX_TEST_BYTES = 200

export const woovi = defineProvider({
  id: 'woovi',
  name: 'Woovi (OpenPix)',
  region: 'Latin America',
  countries: ['Brazil'],
  docsUrl: 'https://developers.woovi.com/docs/webhook/seguranca/webhook-signature-validation',
  evidence: {
    level: 'vector',
    note: 'Whether the test on creation is signed is unconfirmed, so it need not be. The deprecated X-OpenPix-Signature is not checked.',
  },
  scheme: {
    algorithm: 'rsa-sha256',
    signature: { header: 'x-webhook-signature', encoding: 'base64' },
    message: '{body}',
  },
  secret: {
    label: 'Public key',
    hint: 'The key at api.woovi.com/api/v1/webhook/public-keys. It is the same for every account, so have your app check company.id.',
    issuer: 'provider',
  },
  setup: ['Paste Woovi’s public key here.', 'Under API/Plugins, create a webhook with this URL.'],
  eventType: ['{json:event}'],
  payment: {
    // `pix` is what moved, also in a refund. `charge` is what was asked for.
    amount: ['{json:pix.value}', '{json:charge.value}', '{json:payment.value}'],
    currency: ['BRL'],
    status: ['{json:charge.status}', '{json:payment.status}'],
    reference: ['{json:charge.correlationID}', '{json:payment.correlationID}'],
    objectId: ['{json:charge.transactionID}', '{json:pix.endToEndId}'],
    orderedBy: ['{json:pix.time}', '{json:charge.updatedAt}'],
  },
  amountDecimals: () => 2,
  acknowledge: { status: [200], withinSeconds: 100 },
  reply: textReply(''),
  retries: {
    certainty: 'partial',
    seconds: [10, 20, 40, 80, 160, 320, 640, 1280],
    windowSeconds: 2550,
    text: 'Eight attempts, with waits that double from 10 s.',
  },
  handshake: {
    text: 'The test that is sent when a webhook is created is answered with an empty 200.',
    proof: 'none',
    matches: (fields) =>
      fields.request.body.length < MAX_TEST_BYTES && fields.json('data_criacao') !== undefined,
    answer: () => null,
  },
  marks: { '{json:event}': /^OPENPIX:/ },
  sample: {
    events: ['OPENPIX:CHARGE_COMPLETED'],
    build: ({ event, uuid, token, digits, iso }) => ({
      body: {
        event,
        charge: {
          status: 'COMPLETED',
          value: 8990,
          correlationID: uuid,
          transactionID: token(32),
          updatedAt: iso,
        },
        pix: { value: 8990, time: iso, endToEndId: `E${digits(20)}${token(11)}` },
        company: { id: token(24).toLowerCase(), name: 'Padaria São João' },
      },
    }),
  },
})
