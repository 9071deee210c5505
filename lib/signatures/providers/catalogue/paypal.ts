import { defineProvider } from '../provider'

export const paypal = defineProvider({
  id: 'paypal',
  name: 'PayPal',
  docsUrl: 'https://developer.paypal.com/api/rest/webhooks/rest/',
  evidence: {
    level: 'vector',
    note: 'The pasted certificate is trusted as it is: its chain is not checked, and PAYPAL-CERT-URL is never fetched. The acknowledgement rule is unconfirmed.',
  },
  scheme: {
    algorithm: 'rsa-sha256',
    signature: { header: 'PAYPAL-TRANSMISSION-SIG', encoding: 'base64' },
    timestamp: { header: 'PAYPAL-TRANSMISSION-TIME', unit: 'iso' },
    message: '{header:PAYPAL-TRANSMISSION-ID}|{timestamp}|{option:webhookId}|{body|crc32}',
  },
  textOptions: [
    {
      name: 'webhookId',
      label: 'Webhook ID',
      help: 'Shown beside the webhook in the app’s settings; WEBHOOK_ID for the simulator. It is signed, but not sent.',
      isSecret: false,
      isRequired: true,
    },
  ],
  secret: {
    label: 'Certificate',
    hint: 'The certificate that a delivery’s PAYPAL-CERT-URL header names. Download it only from a paypal.com address.',
    issuer: 'provider',
  },
  setup: [
    'In the developer dashboard, add a webhook with this URL to your app, and enter its webhook ID here.',
    'After the first delivery, download the certificate that its PAYPAL-CERT-URL header names, if that is a paypal.com address.',
    'Paste the certificate here and verify the stored deliveries again.',
  ],
  eventId: ['{json:id}'],
  eventType: ['{json:event_type}'],
  payment: {
    amount: ['{json:resource.amount.value}', '{json:resource.amount.total}'],
    currency: ['{json:resource.amount.currency_code}', '{json:resource.amount.currency}'],
    status: ['{json:resource.status}', '{json:resource.state}'],
    reference: ['{json:resource.invoice_id}', '{json:resource.custom_id}'],
    objectId: ['{json:resource.id}'],
    orderedBy: ['{json:create_time}'],
  },
  ownHeaders: ['PAYPAL-TRANSMISSION-ID', 'PAYPAL-CERT-URL'],
  sample: {
    events: ['PAYMENT.CAPTURE.COMPLETED', 'PAYMENT.CAPTURE.PENDING'],
    build: ({ event, uuid, token, digits, iso }) => {
      const id = (): string => token(17).toUpperCase()
      const resource = {
        id: id(),
        status: event.split('.')[2],
        amount: { value: '57.00', currency_code: 'USD' },
        invoice_id: `INV-${digits(5)}`,
      }
      return {
        headers: { 'PAYPAL-TRANSMISSION-ID': uuid, 'PAYPAL-AUTH-ALGO': 'SHA256withRSA' },
        body: {
          id: `WH-${id()}-${id()}`,
          create_time: iso,
          resource_type: 'capture',
          event_type: event,
          resource,
        },
      }
    },
  },
})
