import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { defineProvider } from '../provider'

const scheme: Scheme = {
  algorithm: 'md5',
  signature: { form: 'sign', encoding: 'hex' },
  message:
    '{secret}~{form:merchant_id}~{form:reference_sale}~{form:value|dropSecondZero}~{form:currency}~{form:state_pol}',
}

export const payuLatam = defineProvider({
  id: 'payu-latam',
  name: 'PayU Latam',
  region: 'Latin America',
  countries: ['Colombia', 'Mexico', 'Peru'],
  docsUrl:
    'https://developers.payulatam.com/latam/en/docs/integrations/webcheckout-integration/confirmation-page.html',
  evidence: { level: 'vector', note: 'An HMAC-SHA256 mode, which third parties report, is not supported.' },
  scheme,
  variants: [
    { ...scheme, algorithm: 'sha1' },
    { ...scheme, algorithm: 'sha256' },
  ],
  secret: {
    label: 'API key',
    hint: 'Under Settings, Technical configuration. It is not the API login.',
    issuer: 'provider',
  },
  setup: ['Pass this URL as confirmationUrl in the payment form.', 'Paste the API key here.'],
  eventId: ['{form:transaction_id}'],
  eventType: ['state.{form:state_pol}'],
  duplicates: { ignore: [{ form: 'attempts' }, { form: 'date' }] },
  payment: {
    amount: ['{form:value}'],
    currency: ['{form:currency}'],
    status: ['{form:state_pol}'],
    reference: ['{form:reference_sale}'],
    objectId: ['{form:reference_sale}'],
  },
  acknowledge: { status: [200] },
  marks: { '{form:state_pol}': /./ },
  sample: {
    events: ['state.4', 'state.6'],
    build: ({ event, uuid, digits }) => ({
      body: new URLSearchParams({
        merchant_id: digits(6),
        state_pol: event.split('.')[1] ?? '',
        reference_sale: `order-${digits(5)}`,
        transaction_id: uuid,
        value: '89900.00',
        currency: 'COP',
        attempts: '1',
      }),
    }),
  },
})
