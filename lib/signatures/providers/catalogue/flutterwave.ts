import { defineProvider } from '../provider'

export const flutterwave = defineProvider({
  id: 'flutterwave',
  name: 'Flutterwave',
  region: 'Africa and the Middle East',
  countries: ['Nigeria', 'Ghana', 'Kenya', 'South Africa'],
  docsUrl: 'https://developer.flutterwave.com/docs/webhooks',
  evidence: {
    level: 'third-party',
    note: 'Both the v4 signature and the v3 token rest on independent implementations.',
  },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'flutterwave-signature', encoding: 'base64' },
    message: '{body}',
  },
  variants: [
    {
      algorithm: 'token',
      signature: { header: 'verif-hash', encoding: 'text' },
      message: '',
      unless: { header: 'flutterwave-signature' },
    },
  ],
  secret: {
    label: 'Secret hash',
    hint: 'You choose it in the webhook settings. API v3 sends it as it is; v4 signs with it.',
    issuer: 'user',
    lookalikes: [{ pattern: /^FLW(SECK|PUBK)/, text: 'a Flutterwave API key, not the secret hash' }],
  },
  setup: [
    'In the dashboard, under Settings, Webhooks, enter this URL.',
    'Enter the same secret hash there and here.',
  ],
  unsignedHint: 'Flutterwave sends no signature or verif-hash until a secret hash is set.',
  eventId: ['{json:webhook_id}'],
  eventType: ['{json:type}', '{json:event}'],
  payment: {
    amount: ['{json:data.amount}'],
    currency: ['{json:data.currency}'],
    status: ['{json:data.status}'],
    reference: ['{json:data.reference}', '{json:data.tx_ref}'],
    objectId: ['{json:data.id}'],
  },
  acknowledge: { status: [200] },
  sample: {
    events: ['charge.completed'],
    build: ({ event, uuid, token, atMs }) => ({
      body: {
        webhook_id: `wbk_${token(20)}`,
        timestamp: atMs,
        type: event,
        data: { id: `chg_${token(10)}`, amount: 2500, currency: 'KES', reference: uuid, status: 'succeeded' },
      },
    }),
  },
})
