import { defineProvider } from '../provider'
import { jsonReply } from '../acknowledge'

export const slack = defineProvider({
  id: 'slack',
  name: 'Slack',
  docsUrl: 'https://docs.slack.dev/authentication/verifying-requests-from-slack',
  evidence: {
    level: 'vector',
    note: 'The event id and type fields are unconfirmed. The limits come from third parties.',
  },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'X-Slack-Signature', prefix: 'v0=', encoding: 'hex' },
    timestamp: { header: 'X-Slack-Request-Timestamp', unit: 's', toleranceSeconds: 300 },
    message: 'v0:{timestamp}:{body}',
  },
  secret: {
    label: 'Signing secret',
    hint: 'Under Basic Information, App Credentials. It is neither the client secret nor the verification token.',
    issuer: 'provider',
    shape: { pattern: /^[\da-z]{32}$/, text: 'has 32 lower-case letters and digits' },
    lookalikes: [{ pattern: /^(xox[a-z]|xapp)-/, text: 'a Slack token, not the signing secret' }],
  },
  setup: [
    'Paste the app’s signing secret here.',
    'Enter this URL as the Request URL of event subscriptions, a slash command or interactivity.',
  ],
  eventId: ['{json:event_id}'],
  eventType: ['{json:event.type}', '{json:type}', '{form:command}'],
  acknowledge: { status: '2xx', withinSeconds: 3 },
  retries: {
    certainty: 'known',
    seconds: [0, 60, 300],
    renewsTimestamp: true,
    text: 'Events: at once, then after 1 and 5 min.',
  },
  // Slack would show any text to whoever typed the slash command.
  reply: { status: 200, headers: [], body: '' },
  handshake: {
    text: 'A signed url_verification event is answered with its challenge.',
    proof: 'signature',
    matches: (fields) => fields.json('type') === 'url_verification',
    answer: (fields) => jsonReply({ challenge: fields.json('challenge') }),
  },
  sample: {
    events: ['app_mention', 'message'],
    build: ({ event, token, seconds }) => ({
      body: {
        type: 'event_callback',
        team_id: 'T0EXAMPLE',
        event: {
          type: event,
          user: 'U0EXAMPLE',
          text: 'Has order 1042 been paid?',
          channel: 'C0EXAMPLE',
          ts: `${seconds}.000200`,
        },
        event_id: `Ev${token(10).toUpperCase()}`,
        event_time: seconds,
      },
    }),
  },
})
