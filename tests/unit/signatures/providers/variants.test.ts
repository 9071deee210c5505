import { createHash, createHmac } from 'node:crypto'
import { expect, test } from 'vitest'
import { signRequest } from '@/lib/signatures/sign/sign-request'
import { changed, equipped, headersOf, NOW, outcome, setup, request, signedSample, URL } from './fixtures'

const SECRET = 'whsec_c2VjcmV0LWJ5dGVz'
const BODY = '{"id":"e1"}'
const TIME = String(NOW / 1000)
const mac = (message, encoding = 'hex', hash = 'sha256', key = SECRET) =>
  createHmac(hash, key).update(message).digest(encoding)
const WRONG = 'ab'.repeat(32)
const standard = (family, key) => ({
  [`${family}-id`]: 'm1',
  [`${family}-timestamp`]: TIME,
  [`${family}-signature`]: `v2,x v1,${mac('', 'base64')} v1,${mac(`m1.${TIME}.${BODY}`, 'base64', 'sha256', key)}`,
})
const part = (name, value) => `--b\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${value}\r\n`
const MULTIPART = `${part('timestamp', TIME)}${part('token', 't')}${part('signature', mac(`${TIME}t`))}--b--\r\n`

const FORMS = [
  [
    'stripe',
    'several signatures',
    request({ 'Stripe-Signature': `t=${TIME},v1=${WRONG},v0=00, v1=${mac(`${TIME}.${BODY}`)}` }, BODY),
  ],
  [
    'paddle',
    'several signatures',
    request({ 'Paddle-Signature': `ts=${TIME};h1=${mac(`${TIME}:${BODY}`)};h1=${WRONG}` }, BODY),
  ],
  [
    'mollie',
    'a repeated header',
    request(
      [
        ['X-Mollie-Signature', `sha256=${WRONG}`],
        ['x-mollie-signature', `sha256=${mac(BODY)}`],
      ],
      BODY,
    ),
  ],
  [
    'mollie',
    'joined repeats, without the prefix',
    request({ 'X-Mollie-Signature': `${WRONG}, ${mac(BODY)}` }, BODY),
  ],
  ['github', 'SHA-1 alone', request({ 'X-Hub-Signature': `sha1=${mac(BODY, 'hex', 'sha1')}` }, BODY)],
  ['shopify', 'the events headers', request({ 'shopify-hmac-sha256': mac(BODY, 'base64') }, BODY)],
  ['svix', 'the standard names', request(standard('webhook', 'secret-bytes'), BODY)],
  ['polar', 'a decoded key', request(standard('webhook', 'secret-bytes'), BODY)],
  ['polar', 'a text key', request(standard('webhook', SECRET), BODY)],
  ['gitlab', 'a signing token', request(standard('webhook', 'secret-bytes'), BODY)],
  ['flutterwave', 'the v3 token', request({ 'verif-hash': SECRET }, BODY)],
  [
    'linear',
    'the timestamp in a header',
    request({ 'linear-timestamp': String(NOW), 'linear-signature': mac(BODY) }, BODY),
  ],
  [
    'mercado-pago',
    'a lower-cased id',
    request({ 'x-signature': `ts=${NOW},v1=${mac(`id:ord1;ts:${NOW};`)}` }, BODY, `${URL}?data.id=ORD1`),
  ],
  [
    'mercado-pago',
    'no id',
    request({ 'x-request-id': 'r', 'x-signature': `ts=${TIME},v1=${mac(`request-id:r;ts:${TIME};`)}` }, BODY),
  ],
  ['mailgun', 'a form', request({}, `timestamp=${TIME}&token=t&signature=${mac(`${TIME}t`)}`)],
  ['mailgun', 'a multipart form', request({ 'Content-Type': 'multipart/form-data; boundary=b' }, MULTIPART)],
  [
    'hubspot',
    'escapes in the URL',
    request(
      {
        'X-HubSpot-Request-Timestamp': String(NOW),
        'X-HubSpot-Signature-v3': mac(`POST${URL}?to=a@b%20c${BODY}${NOW}`, 'base64'),
      },
      BODY,
      `${URL}?to=a%40b%20c`,
    ),
  ],
]

test.each(FORMS)('%s takes %s, and keeps that form when re-signing', async (id, _, sent) => {
  const to = setup(id, [SECRET])
  expect(await outcome(to, sent)).toMatch(/^valid/)
  expect(await outcome(setup(id, ['whsec_b3RoZXI=']), sent)).toMatch(/^mismatch/)
  const later = NOW + 86_400_000
  const fresh = await signRequest(to, sent, { atMs: later })
  expect(await outcome({ ...to, toleranceSeconds: 1 }, fresh, later)).toMatch(/^valid/)
  expect(Object.keys(headersOf(fresh))).toEqual(Object.keys(headersOf(sent)))
})

test('OpenAI uses a secret without whsec_ as text', async () => {
  expect(
    await outcome(setup('openai', ['c2VjcmV0']), request(standard('webhook', 'c2VjcmV0'), BODY)),
  ).toMatch(/^valid/)
})

test('a weaker form does not rescue a failed stronger one', async () => {
  const github = {
    'X-Hub-Signature-256': `sha256=${WRONG}`,
    'X-Hub-Signature': `sha1=${mac(BODY, 'hex', 'sha1')}`,
  }
  expect(await outcome(setup('github', [SECRET]), request(github, BODY))).toBe('mismatch signature_mismatch')
  const stripe = { 'Stripe-Signature': `t=${TIME},v0=${mac(`${TIME}.${BODY}`)}` }
  expect(await outcome(setup('stripe', [SECRET]), request(stripe, BODY))).toBe('malformed signature_prefix')
})

test('an unsigned svix-id cannot rename an event that is signed under the standard names', async () => {
  const sent = changed(request(standard('webhook', 'secret-bytes'), BODY), { 'svix-id': 'other' })
  expect(await outcome(setup('svix', [SECRET]), sent)).not.toMatch(/^valid/)
})

test('Twilio’s form and JSON variants do not accept each other’s requests', async () => {
  const to = setup('twilio', [SECRET])
  const signedFor = (message, body, url) =>
    request({ 'X-Twilio-Signature': mac(message, 'base64', 'sha1') }, body, url)
  const hashed = `${URL}?bodySHA256=${createHash('sha256').update(BODY).digest('hex')}`
  expect(await outcome(to, signedFor(hashed, BODY, hashed))).toBe('valid signature_valid')
  expect(await outcome(to, signedFor(hashed, '', hashed))).toBe('mismatch body_digest_mismatch')
  expect(await outcome(to, signedFor(`${hashed}a1`, 'a=1', hashed))).toBe('mismatch signature_mismatch')
  expect(await outcome(to, signedFor(URL, '', URL))).toBe('valid signature_valid')
  expect(await outcome(to, signedFor(URL, BODY, URL))).toBe('mismatch signature_mismatch')
})

test('every item of an Adyen batch must be signed', async () => {
  const to = equipped('adyen')
  const itemOf = async () => JSON.parse((await signedSample(to)).body).notificationItems[0]
  const batch = (...notificationItems) => request({}, JSON.stringify({ notificationItems }))
  const [first, second] = [await itemOf(), await itemOf()]
  const edited = (fields) => ({ NotificationRequestItem: { ...second.NotificationRequestItem, ...fields } })
  expect(await outcome(to, batch(first, second))).toBe('valid signature_valid')
  expect(await outcome(to, batch(first, edited({ success: 'false' })))).toBe('mismatch signature_mismatch')
  expect(await outcome(to, batch(first, edited({ additionalData: {} })))).toBe('unsigned signature_missing')
  expect(await outcome(to, batch())).toBe('unsigned signature_missing')
  expect(await outcome(to, batch(...Array(21).fill(first)))).toBe('malformed too_many_items')
  const fresh = await signRequest(
    to,
    batch(edited({ success: 'false' }), edited({ additionalData: undefined })),
    { atMs: NOW },
  )
  expect(await outcome(to, fresh)).toBe('valid signature_valid')
})
