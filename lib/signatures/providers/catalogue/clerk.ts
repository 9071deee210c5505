import { defineProvider } from '../provider'
import { standardScheme, SVIX_EVENT_ID, SVIX_RETRIES, unlessSvix, WHSEC_SHAPE } from './standard-schemes'

export const clerk = defineProvider({
  id: 'clerk',
  name: 'Clerk',
  docsUrl: 'https://clerk.com/docs/webhooks/overview',
  evidence: { level: 'sdk', note: 'Clerk sends through Svix.' },
  scheme: standardScheme('svix'),
  variants: [unlessSvix(standardScheme('webhook'))],
  secret: {
    label: 'Signing secret',
    hint: 'On the endpoint’s page under Webhooks in the Clerk dashboard.',
    issuer: 'provider',
    shape: WHSEC_SHAPE,
    lookalikes: [
      { pattern: /^[sp]k_(test|live)_/, text: 'a Clerk API key, not the endpoint’s signing secret' },
    ],
  },
  setup: [
    'In the Clerk dashboard, open Webhooks and add an endpoint with this URL.',
    'Paste its signing secret here.',
  ],
  eventId: SVIX_EVENT_ID,
  eventType: ['{json:type}'],
  duplicates: { idIsUnique: true },
  acknowledge: { status: '2xx', withinSeconds: 15 },
  retries: SVIX_RETRIES,
  ownHeaders: ['svix-id'],
  marks: { '{json:instance_id}': /^ins_/, '{json:data.id}': /^(user|sess|org)_/ },
  sample: {
    events: ['user.created', 'user.updated'],
    build: ({ event, token, atMs }) => ({
      headers: { 'svix-id': `msg_${token(27)}` },
      body: {
        data: {
          id: `user_${token(27)}`,
          object: 'user',
          email_addresses: [{ email_address: 'user@example.com' }],
        },
        instance_id: `ins_${token(27)}`,
        object: 'event',
        timestamp: atMs,
        type: event,
      },
    }),
  },
})
