import { defineProvider } from '../provider'
import { standardScheme, SVIX_EVENT_ID, SVIX_RETRIES, unlessSvix, WHSEC_SHAPE } from './standard-schemes'

export const resend = defineProvider({
  id: 'resend',
  name: 'Resend',
  docsUrl: 'https://resend.com/docs/dashboard/webhooks/verify-webhooks-requests',
  evidence: {
    level: 'sdk',
    note: 'The svix-* header names come from third parties; webhook-* is taken too. The 15 s limit is Svix’s.',
  },
  scheme: standardScheme('svix'),
  variants: [unlessSvix(standardScheme('webhook'))],
  secret: {
    label: 'Signing secret',
    hint: 'On the webhook’s page in the Resend dashboard.',
    issuer: 'provider',
    shape: WHSEC_SHAPE,
    lookalikes: [{ pattern: /^re_/, text: 'a Resend API key, not the webhook’s signing secret' }],
  },
  setup: ['In the Resend dashboard, open Webhooks and add this URL.', 'Paste the signing secret here.'],
  eventId: SVIX_EVENT_ID,
  eventType: ['{json:type}'],
  duplicates: { idIsUnique: true },
  acknowledge: { status: '2xx', withinSeconds: 15 },
  retries: SVIX_RETRIES,
  ownHeaders: ['svix-id'],
  marks: { '{json:data.email_id}': /./ },
  sample: {
    events: ['email.delivered', 'email.bounced'],
    build: ({ event, uuid, token, iso }) => ({
      headers: { 'svix-id': `msg_${token(27)}` },
      body: {
        type: event,
        created_at: iso,
        data: { email_id: uuid, from: 'shop@example.com', to: ['user@example.com'], subject: 'Your receipt' },
      },
    }),
  },
})
