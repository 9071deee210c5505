import { defineProvider } from '../provider'

/** The docs show `detail` as an object; the known integration gets JSON in a string. */
const inDetail = (name: string): string[] => [`{json:detail.${name}}`, `{json:detail->${name}}`]

export const upay = defineProvider({
  id: 'upay',
  name: 'UPay',
  isCore: true,
  docsUrl: 'https://upay-api-en.readme.io/reference/request-explanation',
  evidence: {
    level: 'docs',
    note: 'Checked against the documentation, not live traffic. The cipher (JWE), and that the ciphertext is what is signed, come from one third-party integration.',
  },
  scheme: {
    algorithm: 'hmac-sha256',
    encryption: 'jwe',
    signature: { header: 'X-UPA-SIGN', encoding: 'base64' },
    timestamp: { header: 'X-UPA-TIMESTAMP', unit: 'ms', toleranceSeconds: 1800 },
    message: '{json:event}|{timestamp}|{body}',
  },
  choices: [
    {
      name: 'signsPlaintext',
      label: 'The signature covers the decrypted body',
      help: 'UPay’s docs leave this open. The one known integration signs the encrypted body, which is the default.',
      scheme: { message: '{json:event}|{timestamp}|{plaintext}' },
    },
  ],
  textOptions: [
    {
      name: 'privateKey',
      label: 'RSA private key',
      help: 'UPay encrypts each body to the public half. Paste the private key that your app uses, or generate a pair.',
      isSecret: true,
      isRequired: true,
    },
  ],
  secret: {
    label: 'SecretKey',
    hint: 'It is in UPay’s white-label back office, and is not the API key.',
    issuer: 'provider',
  },
  setup: [
    'Paste the SecretKey, and the RSA private key whose public half UPay holds. If there is no pair yet, generate one and hand UPay the public half.',
    'Give UPay the endpoint’s URL. It sends nothing until it has approved the URL.',
  ],
  eventId: ['{header:X-UPA-REQUESTID}'],
  eventType: ['{json:event}'],
  // The request id is not signed, and nothing promises that a retry keeps it.
  duplicates: { uniqueValues: ['{plaintext|sha256}'] },
  payment: {
    amount: inDetail('amount'),
    currency: inDetail('currency'),
    status: inDetail('status'),
    // The outer number names the notice, so it stands in only where there is no order.
    reference: [...inDetail('orderNo'), '{json:orderNo}'],
    objectId: [...inDetail('orderNo'), '{json:orderNo}', '{json:trace}'],
    orderedBy: ['{json:timestamp}'],
  },
  acknowledge: { status: [200], body: 'SUCCESS', withinSeconds: 5 },
  retries: { certainty: 'known', seconds: [3, 3, 3, 3, 3], text: 'Five retries, 3 s apart.' },
  ownHeaders: ['X-UPA-REQUESTID', 'X-UPA-TIMESTAMP'],
  sample: {
    events: ['CC_CONSUME'],
    build: ({ event, uuid, token, digits, atMs }) => ({
      headers: { 'X-UPA-REQUESTID': uuid },
      body: {
        event,
        trace: token(32),
        orderNo: digits(19),
        timestamp: atMs,
        detail: JSON.stringify({
          orderNo: digits(19),
          cardId: digits(12),
          amount: '18.25',
          currency: 'USD',
          merchantName: 'Harbour Coffee',
        }),
      },
    }),
  },
})
