import { isoDecimals } from '../minor-units'
import { byEventType } from '../payment'
import { defineProvider } from '../provider'
import { retriesForHours } from '../retries'

const INTENDED = [
  '{json:data.object.amount}',
  '{json:data.object.amount_total}',
  '{json:data.object.amount_due}',
]

/** `amount` is the original or intended sum. What moved is in a field of its own. */
const moved = (field: string): string[] => [`{json:data.object.${field}}`, ...INTENDED]

export const stripe = defineProvider({
  id: 'stripe',
  name: 'Stripe',
  region: 'Worldwide',
  docsUrl: 'https://docs.stripe.com/webhooks',
  evidence: {
    level: 'vector',
    note: 'The Node SDK is an oracle in the tests, in both directions. The acknowledgement rule and the retries are unconfirmed.',
  },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'Stripe-Signature', prefix: 'v1=', separator: ',', encoding: 'hex' },
    timestamp: { entry: 't=', unit: 's', toleranceSeconds: 300 },
    message: '{timestamp}.{body}',
  },
  secret: {
    label: 'Signing secret',
    hint: 'The whsec_ value of this very endpoint. Test mode, live mode and “stripe listen” each have their own.',
    issuer: 'provider',
    shape: { pattern: /^whsec_/, text: 'starts with whsec_' },
    lookalikes: [
      { pattern: /^[spr]k_(test|live)_/, text: 'a Stripe API key, not the endpoint’s signing secret' },
      { pattern: /^(we|ed)_/, text: 'the endpoint’s id, not its signing secret' },
      {
        pattern: /^whsec_[\da-f]{64}$/,
        text: 'the secret of “stripe listen”, which verifies only what the CLI forwards',
      },
    ],
  },
  setup: [
    'In the Stripe dashboard, open Webhooks and add a destination with this URL. Or run “stripe listen --forward-to” with it.',
    'Reveal the signing secret, or take the one that the CLI prints, and paste it here.',
  ],
  eventId: ['{json:id}'],
  eventType: ['{json:type}'],
  duplicates: { idIsUnique: true },
  payment: byEventType(
    {
      amount: INTENDED,
      currency: ['{json:data.object.currency}'],
      status: ['{json:data.object.status}'],
      reference: ['{json:data.object.client_reference_id}', '{json:data.object.metadata.order_id}'],
      objectId: ['{json:data.object.id}'],
      orderedBy: ['{json:created}'],
    },
    {
      // A running total: the charge does not say what the latest refund added.
      'charge.refunded': { amount: moved('amount_refunded'), status: ['refunded'] },
      'charge.captured': { amount: moved('amount_captured') },
      'payment_intent.succeeded': { amount: moved('amount_received') },
      'payment_intent.amount_capturable_updated': { amount: moved('amount_capturable') },
      'invoice.paid': { amount: moved('amount_paid') },
      'invoice.payment_succeeded': { amount: moved('amount_paid') },
      'invoice_payment.paid': { amount: moved('amount_paid') },
      'application_fee.refunded': { amount: moved('amount_refunded') },
      'transfer.reversed': { amount: moved('amount_reversed') },
      'checkout.session.*': { status: ['{json:data.object.payment_status}'] },
    },
  ),
  // Its docs list UGX with both 0 and 2 decimals.
  amountDecimals: isoDecimals({ ISK: 2, MGA: 0, UGX: null }),
  retries: retriesForHours(72, 'With growing waits, for up to three days in live mode.'),
  sample: {
    events: ['payment_intent.succeeded', 'payment_intent.canceled'],
    build: ({ event, token, digits, seconds }) => {
      const object = {
        id: `pi_${token(24)}`,
        object: 'payment_intent',
        amount: 4990,
        currency: 'eur',
        status: event.split('.')[1],
        metadata: { order_id: digits(5) },
      }
      const envelope = {
        id: `evt_${token(24)}`,
        object: 'event',
        created: seconds,
        data: { object },
        livemode: false,
        type: event,
      }
      return { body: JSON.stringify(envelope, null, 2) }
    },
  },
})
