import { defineProvider } from '../provider'
import {
  standardEd25519Scheme,
  standardScheme,
  SVIX_EVENT_ID,
  SVIX_RETRIES,
  unlessSvix,
  WHSEC_SHAPE,
} from './standard-schemes'

export const svix = defineProvider({
  id: 'svix',
  name: 'Svix',
  docsUrl: 'https://docs.svix.com/receiving/verifying-payloads/how-manual',
  evidence: { level: 'vector', note: 'Both the HMAC and the Ed25519 form.' },
  scheme: standardScheme('svix'),
  variants: [
    standardEd25519Scheme('svix'),
    unlessSvix(standardScheme('webhook')),
    unlessSvix(standardEd25519Scheme('webhook')),
  ],
  secret: {
    label: 'Signing secret',
    hint: 'On the endpoint’s page in the sender’s webhook portal: a whsec_ secret, or a whpk_ public key.',
    issuer: 'provider',
    shape: WHSEC_SHAPE,
  },
  setup: [
    'In the sender’s webhook portal, add an endpoint with this URL.',
    'Reveal its signing secret and paste it here.',
  ],
  eventId: SVIX_EVENT_ID,
  eventType: ['{json:type}', '{json:event_type}'],
  duplicates: { idIsUnique: true },
  acknowledge: { status: '2xx', withinSeconds: 15 },
  retries: SVIX_RETRIES,
  ownHeaders: ['svix-id'],
  sample: {
    events: ['invoice.paid'],
    build: ({ event, uuid, token }) => ({
      headers: { 'svix-id': `msg_${token(27)}` },
      body: { event_type: event, data: { invoice_id: uuid, total: '120.00' } },
    }),
  },
})
