import { defineProvider } from '../provider'

const PUBLISHED_KEY = `-----BEGIN PUBLIC KEY-----
MIIBIjANBgkqhkiG9w0BAQEFAAOCAQ8AMIIBCgKCAQEAqpa2HiNvbZWUPmFBiyaS
jQjhJfu6dV6cZENDaA1rWzg5i3uu2Rm1DWJdv+kgn6MUCyHn1Fyagv5RB40ytCNh
X6Q1sb2aeR9PivLct6+KhYUHUp2FmsVYSUQYuHQBplMiL/MifrZMWkLE9tRvo5oc
IdYArZvtTcsbqaLniNvnOinktI8ISpoDNgwR0OdhkHjgMluLpIHARVrHuqR9HFXX
kuJbiij0c8Tz2DObyIeoUjxi6Q5oDlGNym4bOHAhE+F697B+najC8LuBHRBelmge
fpU5scO5sUdOgVs5A8RJDMLMU2bPqA5TBSqWDAcPZwdGIgT7rh+Sf5hP7NVdi6/B
sQIDAQAB
-----END PUBLIC KEY-----`

export const ubiqpay = defineProvider({
  id: 'ubiqpay',
  name: 'Ubiqpay',
  isCore: true,
  docsUrl: 'https://ubiqpay.readme.io/reference/webhook',
  evidence: {
    level: 'docs',
    note: 'Checked against the documentation, not live traffic. The built-in key is the one that it publishes.',
  },
  scheme: {
    algorithm: 'rsa-sha256',
    signature: { header: 'X-Signature', encoding: 'base64' },
    message: '{body}',
  },
  secret: {
    label: 'Public key',
    hint: 'Ubiqpay’s published key is built in. Paste another only if Ubiqpay has given you one.',
    issuer: 'provider',
    defaultKey: PUBLISHED_KEY,
  },
  setup: [
    'Give Ubiqpay the endpoint’s URL as the callback URL. No secret is needed.',
    'Ubiqpay calls it when a collection or payout has succeeded or failed. Nothing dates a request, so only the event id stops a replayed one.',
  ],
  eventId: [
    '{json:transaction_id}:{json:payment_status}',
    '{json:transaction_id}:{json:status}',
    '{json:transaction_id}',
  ],
  eventType: ['collection.{json:payment_status}', 'payout.{json:status}'],
  payment: {
    amount: ['{json:amount}'],
    currency: ['{json:currency}'],
    status: ['{json:payment_status}', '{json:status}'],
    reference: ['{json:merchant_reference}'],
    objectId: ['{json:transaction_id}'],
    orderedBy: ['{json:updated_at}'],
  },
  retries: {
    certainty: 'partial',
    seconds: [5, 10, 20, 40, 80, 160, 320, 640, 1280, 2560],
    count: 10,
    text: 'Ten retries, the first after 5 s. The factor by which the wait grows is not stated; Hookproof doubles it.',
  },
  marks: { '{json:msisdn}': /\d/, '{json:merchant_reference}': /./ },
  sample: {
    events: ['collection.succeeded', 'collection.failed', 'payout.succeeded', 'payout.failed'],
    build: ({ event, uuid, digits, iso }) => {
      const status = JSON.stringify(event.split('.')[1] ?? event)
      const outcome = event.startsWith('payout')
        ? `"status": ${status}, "payout_method": "MOBILE_MONEY", "fees": 45.0`
        : `"payment_status": ${status}, "payment_method": "MOBILE_MONEY"`
      const time = iso.slice(0, -1)
      // Written out, since JSON.stringify would turn 4000.0 into 4000.
      return {
        body:
          `{"transaction_id": "${uuid}", "merchant_reference": "INV-${digits(5)}", "amount": 4000.0, ` +
          `"currency": "KES", ${outcome}, "country": "KE", "msisdn": "+254700000000", ` +
          `"first_name": "Amani", "last_name": "Otieno", "narration": "School fees, term 2", ` +
          `"created_at": "${time}", "updated_at": "${time}"}`,
      }
    },
  },
})
