import { defineProvider } from '../provider'
import { retriesForHours } from '../retries'
import { standardScheme, WHSEC_SHAPE } from './standard-schemes'

export const openai = defineProvider({
  id: 'openai',
  name: 'OpenAI',
  docsUrl: 'https://platform.openai.com/docs/guides/webhooks',
  evidence: {
    level: 'vector',
    note: 'A secret without whsec_ is a text key, as in the SDK. The retries come from third parties.',
  },
  scheme: {
    ...standardScheme('webhook'),
    key: { encoding: 'base64', prefix: 'whsec_', withoutPrefix: 'text' },
  },
  secret: {
    label: 'Signing secret',
    hint: 'Shown once, when the webhook endpoint is created in the project’s settings.',
    issuer: 'provider',
    shape: WHSEC_SHAPE,
    lookalikes: [{ pattern: /^sk-/, text: 'an OpenAI API key, not the webhook’s signing secret' }],
  },
  setup: [
    'In the project’s settings, open Webhooks and create an endpoint with this URL.',
    'Paste the signing secret here.',
  ],
  eventId: ['{json:id}', '{header:webhook-id}'],
  eventType: ['{json:type}'],
  duplicates: { idIsUnique: true },
  retries: retriesForHours(72, 'With growing waits, for up to 72 h.'),
  ownHeaders: ['webhook-id'],
  marks: { '{header:webhook-id}': /^wh_/, '{header:user-agent}': /^OpenAI/ },
  sample: {
    events: ['response.completed', 'response.failed'],
    build: ({ event, token, seconds }) => ({
      headers: { 'webhook-id': `wh_${token(32)}` },
      body: {
        id: `evt_${token(32)}`,
        object: 'event',
        created_at: seconds,
        type: event,
        data: { id: `resp_${token(32)}` },
      },
    }),
  },
})
