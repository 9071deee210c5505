import { createHash } from 'node:crypto'
import { jsonReply } from '../acknowledge'
import { defineProvider } from '../provider'

export const ebay = defineProvider({
  id: 'ebay',
  name: 'eBay',
  region: 'Worldwide',
  docsUrl: 'https://developer.ebay.com/api-docs/commerce/notification/overview.html',
  evidence: { level: 'vector', note: 'The key is pasted, and never fetched.' },
  sdk: 'eBay’s Event Notification SDK',
  scheme: {
    algorithm: 'ecdsa-sha1',
    signature: {
      header: 'X-EBAY-SIGNATURE',
      wrapper: { encoding: 'base64', json: 'signature' },
      encoding: 'base64',
    },
    message: '{body}',
  },
  textOptions: [
    {
      name: 'verifyToken',
      label: 'Verification token',
      help: 'You choose 32 to 80 letters, digits, _ or -. It is only for the check of the URL.',
      isSecret: true,
      isRequired: false,
    },
  ],
  secret: {
    label: 'Public key',
    hint: 'What getPublicKey of the Notification API gives for the kid inside X-EBAY-SIGNATURE.',
    issuer: 'provider',
  },
  setup: [
    'Enter a verification token of your choice here, and the same at eBay with this URL. The public URL must be exactly that URL.',
    'After the first delivery, get the public key for its kid, paste it here, and verify the stored deliveries again.',
  ],
  urlRule: 'public-https',
  eventId: ['{json:notification.notificationId}'],
  eventType: ['{json:metadata.topic}'],
  duplicates: {
    ignore: [{ json: 'notification.publishDate' }, { json: 'notification.publishAttemptCount' }],
  },
  reply: { status: 204, headers: [], body: '' },
  handshake: {
    text: 'A GET with challenge_code is answered with the hash of that code, the verification token and the public URL.',
    proof: 'none',
    answersWith: 'verifyToken',
    matches: (fields) => fields.request.method === 'GET' && !!fields.query('challenge_code'),
    answer: (fields, token) => {
      if (token === null) return null
      const endpointUrl = fields.request.url
        .replace(/(?<=[?&])challenge_code=[^&]*&?/, '')
        .replace(/[?&]$/, '')
      const hash = createHash('sha256').update(`${fields.query('challenge_code')}${token}${endpointUrl}`)
      return jsonReply({ challengeResponse: hash.digest('hex') })
    },
  },
  sample: {
    events: ['MARKETPLACE_ACCOUNT_DELETION'],
    build: ({ event, uuid, newUuid, token, iso }) => ({
      headers: {
        'X-EBAY-SIGNATURE': btoa(
          JSON.stringify({ alg: 'ecdsa', kid: newUuid(), signature: '', digest: 'SHA1' }),
        ),
      },
      body: {
        metadata: { topic: event, schemaVersion: '1.0' },
        notification: {
          notificationId: uuid,
          eventDate: iso,
          publishDate: iso,
          publishAttemptCount: 1,
          data: { username: 'vinyl_finds', userId: token(11) },
        },
      },
    }),
  },
})
