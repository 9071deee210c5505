import { defineProvider } from '../provider'
import { standardScheme } from './standard-schemes'

export const gitlab = defineProvider({
  id: 'gitlab',
  name: 'GitLab',
  docsUrl: 'https://docs.gitlab.com/user/project/integrations/webhooks/',
  evidence: {
    level: 'docs',
    note: 'The signing token is known from the merge request that added it; the decoding of its key is unconfirmed.',
  },
  scheme: { algorithm: 'token', signature: { header: 'X-Gitlab-Token', encoding: 'text' }, message: '' },
  variants: [standardScheme('webhook')],
  secret: {
    label: 'Secret token or signing token',
    hint: 'The secret token that you choose, which is sent as it is, or the newer whsec_ signing token.',
    issuer: 'user',
    lookalikes: [{ pattern: /^glpat-/, text: 'a GitLab access token, which would be sent in every request' }],
  },
  setup: [
    'In the project’s or group’s settings, open Webhooks and add this URL.',
    'Enter the same token there and here.',
  ],
  unsignedHint: 'GitLab sends no token or signature unless the webhook has one.',
  eventId: ['{header:webhook-id}', '{header:Idempotency-Key}'],
  eventType: ['{json:object_kind}', '{header:X-Gitlab-Event}'],
  ownHeaders: ['X-Gitlab-Event', 'X-Gitlab-Event-UUID', 'X-Gitlab-Instance'],
  sample: {
    events: ['push'],
    build: ({ event, uuid, digits }) => ({
      headers: { 'X-Gitlab-Event': 'Push Hook', 'Idempotency-Key': uuid, 'webhook-id': uuid },
      body: {
        object_kind: event,
        ref: 'refs/heads/main',
        project: { id: Number(digits(7)), path_with_namespace: 'example/shop' },
        total_commits_count: 1,
      },
    }),
  },
})
