import { createHash, createHmac } from 'node:crypto'
import { expect, test } from 'vitest'
import { diagnose } from '@/lib/signatures/diagnosis/diagnose'
import { generateHandlers } from '@/lib/signatures/handler-code/generate-handlers'
import { judge } from '@/lib/signatures/judge/judge'
import { signedMessage } from '@/lib/signatures/judge/signed-message'
import { schemeSchema } from '@/lib/signatures/scheme/scheme-schema'
import { signRequest } from '@/lib/signatures/sign/sign-request'
import {
  changed,
  equipped,
  headersOf,
  key,
  NOW,
  outcome,
  request,
  setup,
  signedSample,
} from '../providers/fixtures'

const withBody = (sent, change) => ({ ...sent, body: Buffer.from(change(sent.body.toString())) })
const withoutKey = (to, kind) => ({ ...to, keys: to.keys.filter((one) => one.kind !== kind) })

test.each([
  [{ message: '{body}' }, 'Anyone could compute'],
  [{ message: '{body}[{header:a}{secret}]' }, 'Anyone could compute'],
  [{ message: '{body}{secret|length}' }, 'can be guessed'],
  [{ message: '{body}{secret}', algorithm: 'rsa-sha256' }, 'Only the message of a plain hash'],
  [{ message: '{body}{secret}', eventId: '{secret|md5}' }, 'Only the message can hold'],
])('%j is refused', (part, words) => {
  const { error } = schemeSchema.safeParse({
    algorithm: 'md5',
    signature: { header: 'sig', encoding: 'hex' },
    ...part,
  })
  expect(error.issues.map(({ message }) => message).join()).toContain(words)
})

test('a secret inside the message is in neither the shown message nor a diagnosis', async () => {
  const keysOf = (secret) => [secret, key('VectorWord1', 'hashIv')]
  const sent = await signedSample(setup('ecpay', keysOf('SecretWord1')))
  const damaged = setup('ecpay', keysOf('SecretWord1\n'))
  const diagnosis = await diagnose({ setup: damaged, request: sent, atMs: NOW })
  expect(diagnosis.findings[0]).toMatchObject({ code: 'key_damaged_here', proven: true })
  const shown = Buffer.concat((await signedMessage(damaged, sent)).parts.map(({ bytes }) => bytes)).toString()
  expect(shown).toMatch(/^hashkey%3d•+%26customfield1%3d%26.*%26hashiv%3d•+$/)
  expect(JSON.stringify(diagnosis)).not.toMatch(/secretword|vectorword/i)
})

test('a delivery names what is not signed', async () => {
  const to = equipped('midtrans')
  const { checks } = await judge(to, await signedSample(to), NOW)
  expect(checks.find(({ code }) => code === 'payment_not_signed').fields).toContain(
    'the status (transaction_status)',
  )
  const latam = equipped('payu-latam')
  const repeated = await judge(
    latam,
    withBody(await signedSample(latam), (body) => `${body}&value=1`),
    NOW,
  )
  expect(repeated.checks.at(-1).unsigned).toBe('transaction_id, attempts, a second value')
})

test('signed fields in another order are the same content', async () => {
  const to = equipped('alipay')
  const sent = await signedSample(to)
  const reversed = await judge(
    to,
    withBody(sent, (body) => body.split('&').reverse().join('&')),
    NOW,
  )
  expect(reversed).toMatchObject({ verdict: 'valid', contentHash: (await judge(to, sent, NOW)).contentHash })
})

test('2Checkout’s IPN groups its arrays, and gets a signed receipt', async () => {
  const hmac = (text) => createHmac('sha256', 'k').update(text).digest('hex')
  const body = `IPN_PID[]=1&IPN_PNAME[]=%C3%A9&IPN_PID[]=22&IPN_DATE=9&SIGNATURE_SHA2_256=${hmac('112222é19')}`
  const { acknowledgement } = await judge(setup('2checkout', ['k']), request({}, body), NOW)
  expect(acknowledgement.body).toBe(
    `<sig algo="sha256" date="20260301120000">${hmac('112é191420260301120000')}</sig>`,
  )
})

test('eBay’s challenge is answered with the hash of code, token and URL', async () => {
  const sent = request({}, '', 'https://shop.example/ebay?challenge_code=c1', 'GET')
  const { acknowledgement } = await judge(setup('ebay', [key('token', 'verifyToken')]), sent, NOW)
  expect(JSON.parse(acknowledgement.body).challengeResponse).toBe(
    createHash('sha256').update('c1tokenhttps://shop.example/ebay').digest('hex'),
  )
  expect(await outcome(setup('ebay'), sent)).toBe('unchecked no_option')
})

test('a token cannot choose its algorithm, and a public key never keys an HMAC', async () => {
  const to = equipped('messagebird')
  const sent = await signedSample(to)
  const [, claims, signature] = headersOf(sent)['messagebird-signature-jwt'].split('.')
  const none = `${Buffer.from('{"alg":"none"}').toString('base64url')}.${claims}.${signature}`
  expect(await outcome(to, changed(sent, { 'messagebird-signature-jwt': none }))).toBe(
    'malformed signature_syntax',
  )

  const bare = equipped('http-message-signatures').keys[0].value.replace(/-----.*?-----|\n/g, '')
  const input = '();created=1'
  const forged = createHmac('sha256', Buffer.from(bare, 'base64'))
    .update(`"@signature-params": ${input}`)
    .digest('base64')
  const forgery = request({ 'Signature-Input': `a=${input}`, Signature: `a=:${forged}:` })
  expect(await outcome(setup('http-message-signatures', [bare]), forgery)).toBe('mismatch signature_mismatch')
})

test.each(['peach-payments', 'wechat-pay'])('%s is still read after it is signed again', async (id) => {
  const to = equipped(id)
  const sent = await signedSample(to)
  const again = await judge(to, await signRequest(to, sent, { atMs: NOW }), NOW)
  expect(again).toMatchObject({ verdict: 'valid', plaintext: (await judge(to, sent, NOW)).plaintext })
  expect(again.glance.amount).toBeDefined()
})

test('WeChat Pay verifies without the APIv3 key, and ECPay is unchecked without its HashIV', async () => {
  const wechat = equipped('wechat-pay')
  const { verdict, checks } = await judge(withoutKey(wechat, 'apiV3Key'), await signedSample(wechat), NOW)
  expect([verdict, checks.at(-1).code]).toEqual(['valid', 'field_sealed'])
  const ecpay = equipped('ecpay')
  expect(await outcome(withoutKey(ecpay, 'hashIv'), await signedSample(ecpay))).toBe('unchecked no_option')
})

test.each([
  ['deep', `${'['.repeat(100)}${']'.repeat(100)}`],
  ['wide', `[${'0,'.repeat(20_000)}0]`],
  ['long-named', `{"${'k'.repeat(8000)}":[${'0,'.repeat(5000)}0]}`],
])('%s JSON is refused before it is flattened', async (_, json) => {
  const sent = request({}, `{"signature":"${'A'.repeat(86)}==","a":${json}}`)
  expect(await outcome(equipped('ecommpay'), sent)).toBe('malformed body_too_complex')
})

test('where no handler code is generated, the vendor’s SDK is named', () => {
  const { languages, notes } = generateHandlers(equipped('alipay').provider, {}, null)
  expect([languages, notes[0]]).toEqual([[], expect.stringContaining('alipay-sdk')])
})
