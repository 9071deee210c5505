import { createHmac } from 'node:crypto'
import { expect, test } from 'vitest'
import { judge } from '@/lib/signatures/judge/judge'
import { signRequest } from '@/lib/signatures/sign/sign-request'
import { equipped, key, NOW, setup, request, URL } from './fixtures'

const signed = (to, body) => signRequest(to, request({}, JSON.stringify(body)), { atMs: NOW })

async function answer(to, sent, atMs = NOW) {
  const { verdict, acknowledgement } = await judge(to, sent, atMs)
  return [verdict, acknowledgement.status, acknowledgement.body]
}

test('Slack’s challenge is answered if it is signed, or if there is no secret to check it with', async () => {
  const to = equipped('slack')
  const sent = await signed(to, { type: 'url_verification', challenge: 'c"1' })
  expect(await answer(to, sent)).toEqual(['handshake', 200, '{"challenge":"c\\"1"}'])
  expect(await answer(setup('slack'), sent)).toEqual(['unchecked', 200, '{"challenge":"c\\"1"}'])
  expect(await answer(setup('slack', ['other']), sent)).toEqual(['mismatch', 200, ''])
  expect(await answer(to, sent, NOW + 3_600_000)).toEqual(['stale', 200, ''])
})

test('Zoom’s token is signed only for a verified request, with the secret that verified it', async () => {
  const sent = await signed(setup('zoom', ['old']), {
    event: 'endpoint.url_validation',
    payload: { plainToken: 'p1' },
  })
  const encryptedToken = createHmac('sha256', 'old').update('p1').digest('hex')
  expect(await answer(setup('zoom', ['new', 'old']), sent)).toEqual([
    'handshake',
    200,
    JSON.stringify({ plainToken: 'p1', encryptedToken }),
  ])
  expect(await answer(setup('zoom', ['new']), sent)).toEqual(['mismatch', 200, 'OK'])
  expect(await answer(setup('zoom', ['old']), { ...sent, headers: [] })).toEqual(['unsigned', 200, 'OK'])
  expect(await answer(setup('zoom'), sent)).toEqual(['unchecked', 200, 'OK'])
})

test('Discord’s two pings are told from each other and from a real event of type 1', async () => {
  const to = equipped('discord')
  expect(await answer(to, await signed(to, { type: 1 }))).toEqual(['handshake', 200, '{"type":1}'])
  expect(await answer(to, await signed(to, { type: 0 }))).toEqual(['handshake', 204, ''])
  expect(await answer(to, await signed(to, { type: 1, event: { type: 'E' } }))).toEqual(['valid', 204, ''])
  expect((await answer(to, { ...(await signed(to, { type: 0 })), body: Buffer.from('{"type":1}') }))[0]).toBe(
    'mismatch',
  )
})

test('Meta’s challenge is answered only for the right verify token', async () => {
  const check = (token) =>
    request({}, '', `${URL}?hub.mode=subscribe&hub.verify_token=${token}&hub.challenge=115`, 'GET')
  const to = setup('meta', [key('a b', 'verifyToken'), key('old', 'verifyToken', false)])
  expect(await answer(to, check('a+b'))).toEqual(['handshake', 200, '115'])
  for (const token of ['old', '']) expect(await answer(to, check(token))).toEqual(['mismatch', 200, 'OK'])
  expect(await answer(setup('meta', ['secret']), check(''))).toEqual(['unchecked', 200, 'OK'])
})

test('WooCommerce’s unsigned ping is answered, and nothing else that is unsigned', async () => {
  const to = equipped('woocommerce')
  expect(await answer(to, request({}, 'webhook_id=12'))).toEqual(['handshake', 200, 'OK'])
  expect((await answer(to, request({}, 'webhook_id=12&total=0')))[0]).toBe('unsigned')
})

test('Worldline’s header is echoed to a GET only', async () => {
  const check = (method) => request({ 'X-GCS-Webhooks-Endpoint-Verification': 'c1' }, '', URL, method)
  expect(await answer(equipped('worldline'), check('GET'))).toEqual(['handshake', 200, 'c1'])
  expect(await answer(equipped('worldline'), check('POST'))).toEqual(['unsigned', 200, 'OK'])
})

test.each([
  ['circle', request({}, '', URL, 'HEAD'), 'OK'],
  ['cybersource', request({}, '', URL, 'GET'), 'OK'],
  ['woovi', request({}, '{"data_criacao":"2026-03-01T12:00:00.000Z","event":"OPENPIX:CHARGE_CREATED"}'), ''],
])('the unsigned check of %s is answered, and an unsigned event is not', async (id, check, body) => {
  expect(await answer(equipped(id), check)).toEqual(['handshake', 200, body])
  expect((await answer(equipped(id), request({}, '{"event":"paid"}')))[0]).toBe('unsigned')
})

test('a subscription to Amazon SNS is a handshake only with the SubscribeURL that was signed', async () => {
  const to = equipped('aws-sns')
  const sent = await signed(to, {
    Type: 'SubscriptionConfirmation',
    MessageId: 'm',
    Token: 't',
    TopicArn: 'arn',
    Message: 'Confirm it.',
    SubscribeURL: 'https://sns.example/confirm',
  })
  const redirected = { ...sent, body: Buffer.from(String(sent.body).replace('sns.example', 'other.example')) }
  expect([(await answer(to, sent))[0], (await answer(to, redirected))[0]]).toEqual(['handshake', 'mismatch'])
})
