import { defineProvider } from '../provider'

export const bitbucket = defineProvider({
  id: 'bitbucket',
  name: 'Bitbucket',
  docsUrl: 'https://support.atlassian.com/bitbucket-cloud/docs/manage-webhooks/',
  evidence: {
    level: 'third-party',
    note: 'They quote Atlassian’s test vector, headers and time limit. The acknowledgement rule is unconfirmed.',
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
    'In the repository’s settings, open Webhooks and add this URL.',
    'Enter the same secret there and here.',
  ],
  unsignedHint: 'Bitbucket signs only when the webhook has a secret.',
  eventId: ['{header:X-Request-UUID}'],
  eventType: ['{header:X-Event-Key}'],
  acknowledge: { status: '2xx', withinSeconds: 10 },
  marks: { '{header:X-Event-Key}': /:/, '{header:user-agent}': /bitbucket/i },
  sample: {
    events: ['pullrequest:created', 'pullrequest:fulfilled'],
    build: ({ event, uuid, digits, iso }) => ({
      headers: { 'X-Event-Key': event, 'X-Request-UUID': uuid, 'X-Attempt-Number': '1' },
      body: {
        repository: { full_name: 'example/shop' },
        pullrequest: {
          id: Number(digits(4)),
          title: 'Retry failed payouts',
          state: event.endsWith('created') ? 'OPEN' : 'MERGED',
          updated_on: iso,
        },
      },
    }),
  },
})
