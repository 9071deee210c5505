import { constants, createHmac, sign } from 'node:crypto'
import { rsaPair } from '@/tests/support/senders'
import { AT_MS, FORM, p256, plainHash, URL, type Signing, type Story } from './faulty-sender'
import { edited, proves, type Row } from './proves'

const message = (parts: Signing['parts']): Story => ({ signs: { parts } })
const digest = (make: Signing['digest']): Story => ({ signs: { digest: make } })
const written = (write: Signing['write']): Story => ({ signs: { write } })
const calledAt = (url: string): Story => ({ signs: { url }, url: URL })

proves('the message', [
  ['parts swapped', 'uqpay', message((s) => [s.time, s.body]), 'message_parts'],
  ['parts swapped and joined by a dot', 'uqpay', message((s) => [s.time, '.', s.body]), 'message_parts'],
  ['no separator', 'stripe', message((s) => [s.time, s.body]), 'message_parts'],
  ['a newline between the parts', 'payporter', message((s) => [s.time, '\n', s.body]), 'message_parts'],
  ['the body left out', 'paddle', message((s) => [s.time]), 'message_parts'],
  ['the version left out', 'slack', message((s) => [s.time, ':', s.body]), 'message_parts'],
  ['another version', 'slack', message((s) => ['v1:', s.time, ':', s.body]), 'message_parts'],
  ['the id left out', 'standard-webhooks', message((s) => [s.time, '.', s.body]), 'message_parts'],
  [
    'one of two separators',
    'standard-webhooks',
    message((s) => [s.id, '.', s.time, ':', s.body]),
    'message_parts',
  ],
  ['the URL left out', 'square', message((s) => [s.body]), 'message_parts'],
  ['an id added', 'github', message((s) => [s.id, '.', s.body]), 'message_parts'],
  ['id and timestamp added', 'wipay', message((s) => [s.id, '.', s.time, '.', s.body]), 'message_parts'],
  [
    'the body’s hash for the body',
    'stripe',
    message((s) => [s.time, '.', plainHash(s.body).toString('hex')]),
    'message_parts',
  ],
  ['a swap under Ed25519', 'discord', message((s) => [s.body, s.time]), 'message_parts'],
  ['the provider’s other way', 'wipay', message((s) => [s.time, '.', s.body]), 'message_option'],
  ['an option wrongly on', 'wipay', { options: { signsTimestamp: true } }, 'message_option'],
  [
    'fields unsorted',
    'twilio',
    message((s) => [s.url, ...[...new URLSearchParams(FORM)].flat()]),
    'message_form',
  ],
  ['the raw form', 'twilio', message((s) => [s.url, s.body]), 'message_form'],
  [
    'seconds for milliseconds',
    'payporter',
    message((s) => [s.time.slice(0, -3), ':', s.body]),
    'message_timestamp',
  ],
  ['milliseconds for seconds', 'stripe', message((s) => [`${AT_MS}.`, s.body]), 'message_timestamp'],
  ['an ISO date', 'uqpay', message((s) => [s.body, new Date(AT_MS).toISOString()]), 'message_timestamp'],
  [
    'an ISO date with the milliseconds that the header lacks',
    'slack',
    { ...message((s) => [`v0:${new Date(AT_MS).toISOString()}:`, s.body]), atMs: AT_MS + 2000 },
    'message_timestamp',
  ],
  ['a float', 'slack', message((s) => [`v0:${s.time}.0:`, s.body]), 'message_timestamp'],
  [
    'a header converted after signing',
    'slack',
    edited('X-Slack-Request-Timestamp', (time) => `${time}000`),
    'message_timestamp',
  ],
  [
    'an ISO date, sent and signed',
    'slack',
    { signs: { time: new Date(AT_MS).toISOString() } },
    'message_timestamp',
  ],
])

proves('the algorithm', [
  ...['sha1', 'sha384', 'sha512', 'md5', 'sha3-256'].map((hash): Row => [
    hash,
    'stripe',
    { signs: { hash } },
    'algorithm_other',
  ]),
  [
    'another hash that its prefix names',
    'github',
    { signs: { hash: 'sha1' }, ...edited('X-Hub-Signature-256', (value) => value.replace('256', '1')) },
    'algorithm_other',
  ],
  ['a hash of secret and message', 'shopify', digest((s, m) => plainHash(s.secret, m)), 'algorithm_other'],
  [
    'a hash of message and secret, of another size',
    'uqpay',
    digest((s, m) => plainHash(m, s.secret)),
    'algorithm_other',
  ],
  ['a hash without the secret', 'github', digest((_, m) => plainHash(m)), 'algorithm_other'],
  [
    'key and message swapped',
    'github',
    digest((s, m) => createHmac('sha256', m).update(s.secret).digest()),
    'algorithm_other',
  ],
  ['RSA with SHA-1', 'ubiqpay', { signs: { hash: 'sha1' } }, 'algorithm_other'],
  [
    'RSA with PSS',
    'ubiqpay',
    digest((_, m) =>
      sign('sha256', m, { key: rsaPair().privateKey, padding: constants.RSA_PKCS1_PSS_PADDING }),
    ),
    'algorithm_other',
  ],
  ['ECDSA with SHA-512', 'sendgrid', { signs: { hash: 'sha512' } }, 'algorithm_other'],
])

proves('the encoding', [
  ['hex for base64', 'shopify', written((d) => d.toString('hex')), 'encoding_other'],
  ['base64url for base64', 'shopify', written((d) => d.toString('base64url')), 'encoding_other'],
  ['base64 in a list', 'stripe', written((d) => d.toString('base64')), 'encoding_other'],
  ['base64 of hex', 'shopify', written((d) => btoa(d.toString('hex'))), 'encoding_other'],
  [
    'base64 of upper-case hex',
    'uqpay',
    written((d) => btoa(d.toString('hex').toUpperCase())),
    'encoding_other',
  ],
  [
    'hex of base64',
    'github',
    written((d) => Buffer.from(d.toString('base64')).toString('hex')),
    'encoding_other',
  ],
  ['base64 twice', 'standard-webhooks', written((d) => btoa(d.toString('base64'))), 'encoding_other'],
  [
    'URL-escaped base64',
    'square',
    written((d) => encodeURIComponent(d.toString('base64'))),
    'encoding_other',
  ],
  [
    '.NET’s BitConverter',
    'payporter',
    written((d) =>
      d
        .toString('hex')
        .toUpperCase()
        .replace(/..(?!$)/g, '$&-'),
    ),
    'encoding_other',
  ],
  [
    'hex with colons',
    'wipay',
    written((d) => d.toString('hex').replace(/..(?!$)/g, '$&:')),
    'encoding_other',
  ],
  ['RSA in hex', 'ubiqpay', written((d) => d.toString('hex')), 'encoding_other'],
  [
    'ECDSA without DER',
    'sendgrid',
    digest((_, m) => sign('sha256', m, { key: p256.privateKey, dsaEncoding: 'ieee-p1363' })),
    'encoding_other',
  ],
])

proves('the URL', [
  ['a trailing slash', 'square', calledAt(URL.replace('?', '/?')), 'url_other'],
  ['a default port', 'square', calledAt(URL.replace('.org', '.org:443')), 'url_other'],
  ['www', 'twilio', calledAt(URL.replace('//', '//www.')), 'url_other'],
  ['the query sorted', 'twilio', calledAt(URL.replace(/\?.*/, '?lang=tr&shop=a%20b')), 'url_other'],
  ['the query escaped anew', 'square', calledAt(URL.replace('%20', '+')), 'url_other'],
  ['no query', 'square', calledAt(URL.replace(/\?.*/, '')), 'url_other'],
  [
    'an inner port and scheme',
    'square',
    { url: URL.replace('https', 'http').replace('.org', '.org:31337') },
    'url_other',
  ],
  [
    'a proxy’s host',
    'twilio',
    {
      url: URL.replace('https://pay.example.org', 'http://app:3000'),
      headers: (sent) => ({ ...sent, 'X-Forwarded-Host': 'pay.example.org' }),
    },
    'url_other',
  ],
])
