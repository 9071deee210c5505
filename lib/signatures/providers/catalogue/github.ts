import { defineProvider } from '../provider'

export const github = defineProvider({
  id: 'github',
  name: 'GitHub',
  docsUrl: 'https://docs.github.com/en/webhooks/using-webhooks/validating-webhook-deliveries',
  evidence: {
    level: 'vector',
    note: 'Octokit is an oracle in the tests, in both directions. The id and type headers come from third parties; the SHA-1 form and the 10 s limit are unconfirmed.',
  },
  scheme: {
    algorithm: 'hmac-sha256',
    signature: { header: 'X-Hub-Signature-256', prefix: 'sha256=', encoding: 'hex' },
    message: '{body}',
  },
  variants: [
    {
      algorithm: 'hmac-sha1',
      signature: { header: 'X-Hub-Signature', prefix: 'sha1=', encoding: 'hex' },
      message: '{body}',
      unless: { header: 'X-Hub-Signature-256' },
    },
  ],
  secret: {
    label: 'Secret',
    hint: 'You choose it, and enter the same in the webhook’s Secret field.',
    issuer: 'user',
    lookalikes: [
      { pattern: /^(gh[pousr]|github_pat)_/, text: 'a GitHub access token, not the webhook’s secret' },
    ],
  },
  setup: [
    'In the settings of the repository or organisation, open Webhooks and add this URL, with the content type application/json.',
    'Enter the same secret there and here. GitHub then sends a ping.',
  ],
  unsignedHint: 'GitHub signs only when the webhook has a secret.',
  eventId: ['{header:X-GitHub-Delivery}'],
  eventType: ['{header:X-GitHub-Event}'],
  acknowledge: { status: '2xx', withinSeconds: 10 },
  retries: {
    certainty: 'known',
    seconds: [],
    text: 'GitHub does not retry by itself; a delivery can be sent again by hand.',
  },
  ownHeaders: ['X-GitHub-Delivery', 'X-GitHub-Event'],
  sample: {
    events: ['issues', 'pull_request'],
    build: ({ event, uuid, digits }) => ({
      headers: { 'X-GitHub-Delivery': uuid, 'X-GitHub-Event': event },
      body: {
        action: 'opened',
        [event === 'issues' ? 'issue' : event]: {
          id: Number(digits(9)),
          number: 42,
          title: 'Retry failed payouts',
          state: 'open',
        },
        repository: { id: Number(digits(8)), full_name: 'example/shop' },
      },
    }),
  },
})
