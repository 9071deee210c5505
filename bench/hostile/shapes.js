// The costliest requests that are known, each built at any size. None needs a secret, except the genuine ones.
import { createHmac, generateKeyPairSync, randomBytes } from 'node:crypto'
import { gzipSync } from 'node:zlib'
import { senderFor } from '../../tests/support/senders'

const SECRET = 'ab'.repeat(16)
const ED25519_KEY = Buffer.from(
  generateKeyPairSync('ed25519').publicKey.export({ format: 'jwk' }).x,
  'base64url',
).toString('hex')
const JSON_TYPE = { 'Content-Type': 'application/json' }
const FORM_TYPE = { 'Content-Type': 'application/x-www-form-urlencoded' }
const signature = (hash, encoding) => createHmac(hash, 'wrong').digest(encoding)
const seconds = () => String(Math.floor(Date.now() / 1000))

/** `unit` repeated between `start` and `end`, to at most `sizeBytes`. Text has one character a byte. */
function fill(start, unit, end, sizeBytes) {
  const count = Math.floor((sizeBytes - start.length - end.length) / unit.length)
  const middle = Buffer.alloc(count * unit.length, unit, 'latin1')
  return Buffer.concat([Buffer.from(start, 'latin1'), middle, Buffer.from(end, 'latin1')])
}

const shape = (provider, build, settings) => ({ settings: { provider, secret: SECRET, ...settings }, build })

const forged = (buildBody, headers) =>
  shape('wipay', (size) => ({
    headers: {
      ...JSON_TYPE,
      'X-WiPay-Webhook-Timestamp': seconds(),
      'X-WiPay-Webhook-Signature': `sha256=${signature('sha256', 'hex')}`,
      ...headers,
    },
    body: buildBody(size),
  }))

const twilio = (buildBody) =>
  shape('twilio', (size) => ({
    headers: { ...FORM_TYPE, 'X-Twilio-Signature': signature('sha1', 'base64') },
    query: "?a='+%7e",
    body: buildBody(size),
  }))

const multipart = (boundary, unit) =>
  shape('mailgun', (size) => ({
    headers: { 'Content-Type': `multipart/form-data; boundary=${boundary}` },
    body: fill(`--${boundary}\r\n`, unit, '', size),
  }))

const upay = senderFor('upay')
const jwe = (buildBody) => ({
  settings: upay.settings,
  build: async (size) => ({ headers: (await upay.event()).headers, body: buildBody(size) }),
})
const JWE_HEADER = Buffer.from('{"alg":"RSA-OAEP-256","enc":"A128GCM"}').toString('base64url')
const JWE_START = `${JWE_HEADER}.${'A'.repeat(342)}.${'A'.repeat(16)}.`

function genuine(sender, buildBody) {
  return {
    settings: sender.settings,
    isGenuine: true,
    build: (size) => sender.event({ body: buildBody(size) }),
  }
}

function inChunks(chunkBytes) {
  const chunk = `${chunkBytes.toString(16)}\r\n${'a'.repeat(chunkBytes)}\r\n`
  return shape('wipay', (size) => ({ chunked: fill('', chunk, '0\r\n\r\n', size) }))
}

const ADYEN_ITEM = `{"NotificationRequestItem":{"additionalData":{"hmacSignature":"${signature('sha256', 'base64')}"}`

export const SHAPES = {
  'plain text': forged((size) => fill('', 'a', '', size)),
  'empty objects': forged((size) => fill('[', '{},', '{}]', size)),
  zeros: forged((size) => fill('{"data":[', '0,', '0]}', size)),
  'deep nesting': forged((size) => fill('', '[', '', size)),
  'repeated keys': forged((size) => fill('{', '"a":0,', '"id":1}', size)),
  'huge id': forged((size) => fill('{"id":"\\n', '\xff', '"}', size)),
  'huge number': forged((size) => fill('{"id":', '1', '}', size)),
  'control bytes': forged((size) => fill('', '\x01', '', size)),
  'line feeds': forged((size) => fill('', '\n', '', size)),
  'combining marks': forged((size) => fill('a', '\xcc\x81\xcc\x96', '', size)),
  'gzip bomb': forged((size) => gzipSync(fill('[', '{},', '{}]', size)), { 'Content-Encoding': 'gzip' }),
  'many headers': shape('stripe', (size) => ({
    headers: [
      ['Stripe-Signature', `t=${seconds()},v1=${signature('sha256', 'hex')}`],
      ...Array(Math.floor(size / 1100)).fill(['a', 'b']),
    ],
  })),
  'many signatures': shape(
    'discord',
    (size) => ({
      headers: [
        ['X-Signature-Timestamp', seconds()],
        // Each starts with a point of the curve, so that its check gets as far as hashing.
        ...Array.from({ length: 200 }, () => [
          'X-Signature-Ed25519',
          `${ED25519_KEY}${randomBytes(31).toString('hex')}00`,
        ]),
      ],
      body: fill('[', '{},', '{}]', size),
    }),
    { secret: ED25519_KEY },
  ),
  'many items': shape('adyen', (size) => ({
    headers: JSON_TYPE,
    body: fill('{"notificationItems":[', `${ADYEN_ITEM}}},`, '{}]}', size),
  })),
  'huge signed field': shape('adyen', (size) => ({
    headers: JSON_TYPE,
    body: fill(`{"notificationItems":[${ADYEN_ITEM},"eventCode":"A","pspReference":"`, '\xff', '"}}]}', size),
  })),
  'form of pluses': twilio((size) => fill('a=', '+', '', size)),
  'form of stray bytes': twilio((size) => fill('a=', '\xff', '', size)),
  'form of like names': twilio((size) => fill('', `${'a'.repeat(size / 9990)}=1&`, '', size)),
  'long boundary': multipart(`x${'-'.repeat(7000)}`, '-'),
  'multipart of short lines': multipart('b', '--bb\n'),
  'multipart of long heads': multipart(
    'b',
    `Content-Disposition: form-data${';a='.repeat(1300)}\r\n\r\n\r\n--b\r\n`,
  ),
  'JWE of dashes': jwe((size) => fill(JWE_START, '-_', `.${'A'.repeat(22)}`, size)),
  'JWE with a huge header': jwe((size) => fill('W3t9', 'LHt9', 'XQ.a.a.a.a', size)),
  'one-byte chunks': inChunks(1),
  '40-byte chunks': inChunks(40),
  'genuine JSON': genuine(senderFor('ubiqpay'), (size) =>
    fill('{"items":[', '{"sku":"A-17","count":2},', `{}],"transaction_id":"${size}"}`, size),
  ),
  'genuine JWE': genuine(upay, (size) =>
    fill('{"event":"CC_CONSUME","items":[', '{},', '{}]}', size * 0.749),
  ),
}
