import { defineProvider } from '../provider'

export const jira = defineProvider({
  id: 'jira',
  name: 'Jira',
  docsUrl: 'https://developer.atlassian.com/cloud/jira/platform/webhooks/',
  evidence: {
    level: 'third-party',
    note: 'They quote Atlassian’s test vector, headers and retries. The acknowledgement rule is unconfirmed.',
  },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'X-Hub-Signature', prefix: 'sha256=', encoding: 'hex' },
    message: '{body}',
  },
  secret: {
    label: 'Secret',
    hint: 'You choose it, and enter the same in the webhook’s form.',
    issuer: 'user',
  },
  setup: [
    'Under Settings, System, WebHooks, create a webhook with this URL.',
    'Enter the same secret there and here.',
  ],
  unsignedHint: 'Jira signs only a webhook that has a secret. An app’s webhooks carry a token instead.',
  eventId: ['{header:X-Atlassian-Webhook-Identifier}'],
  eventType: ['{json:webhookEvent}'],
  acknowledge: { status: [200] },
  retries: {
    certainty: 'partial',
    seconds: [],
    count: 5,
    windowSeconds: 75 * 60,
    text: 'Up to five retries, 5 to 15 min apart, after a timeout or the status 408, 409, 425, 429 or 5xx.',
  },
  ownHeaders: ['X-Atlassian-Webhook-Identifier'],
  marks: { '{json:webhookEvent}': /./ },
  sample: {
    events: ['jira:issue_created', 'jira:issue_updated'],
    build: ({ event, uuid, digits, atMs }) => ({
      headers: { 'X-Atlassian-Webhook-Identifier': uuid },
      body: {
        timestamp: atMs,
        webhookEvent: event,
        issue: { id: digits(5), key: `PAY-${digits(3)}`, fields: { summary: 'A refund is stuck' } },
      },
    }),
  },
})
