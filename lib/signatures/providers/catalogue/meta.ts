import { textReply } from '../acknowledge'
import { defineProvider } from '../provider'
import { retriesForHours } from '../retries'

export const meta = defineProvider({
  id: 'meta',
  name: 'Meta / WhatsApp',
  docsUrl: 'https://developers.facebook.com/docs/graph-api/webhooks/getting-started',
  evidence: {
    level: 'sdk',
    note: 'The event type’s fields are unconfirmed. The retries come from third parties.',
  },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'X-Hub-Signature-256', prefix: 'sha256=', encoding: 'hex' },
    message: '{body}',
  },
  textOptions: [
    {
      name: 'verifyToken',
      label: 'Verify token',
      help: 'You choose it, and enter the same at Meta. It is only for the check of the URL.',
      isSecret: true,
      isRequired: false,
    },
  ],
  secret: {
    label: 'App secret',
    hint: 'Under App settings, Basic. It is not the verify token.',
    issuer: 'provider',
    shape: { pattern: /^[\da-f]{32}$/, text: 'has 32 hex digits' },
    lookalikes: [{ pattern: /^EAA/, text: 'an access token, not the app secret' }],
  },
  setup: [
    'Enter the app secret and a verify token of your choice here.',
    'In the app’s webhook configuration, enter this URL as the callback URL, with the same verify token.',
  ],
  urlRule: 'https',
  eventType: ['{json:object}.{json:entry.0.changes.0.field}', '{json:object}'],
  acknowledge: { status: [200] },
  retries: retriesForHours(7 * 24, 'For 36 h, and WhatsApp’s for 7 days.'),
  handshake: {
    text: 'A GET with the right hub.verify_token is answered with its hub.challenge.',
    proof: { verifyTokenQuery: 'hub.verify_token' },
    matches: (fields) => fields.request.method === 'GET' && fields.query('hub.mode') === 'subscribe',
    answer: (fields) => textReply(fields.query('hub.challenge') ?? ''),
  },
  marks: { '{json:object}{json:entry.0.id}': /./, '{header:user-agent}': /facebook/i },
  sample: {
    events: ['whatsapp_business_account.messages'],
    build: ({ event, token, digits, seconds }) => {
      const [object, field] = event.split('.')
      const message = {
        from: '12025550123',
        id: `wamid.${token(40)}`,
        timestamp: String(seconds),
        type: 'text',
        text: { body: 'Is my order on its way?' },
      }
      return {
        body: {
          object,
          entry: [
            {
              id: digits(15),
              changes: [{ value: { messaging_product: 'whatsapp', messages: [message] }, field }],
            },
          ],
        },
      }
    },
  },
})
