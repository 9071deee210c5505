import { createRequire } from 'node:module'
import * as octokit from '@octokit/webhooks-methods'
import { Paddle } from '@paddle/paddle-node-sdk'
import { verifyKey } from 'discord-interactions'
import fc from 'fast-check'
import { Webhook } from 'standardwebhooks'
import Stripe from 'stripe'
import { describe, expect, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { handlerFor } from '@/tests/support/handlers'
import { equipped, setup } from '@/tests/unit/signatures/providers/fixtures'
import { check, checkFlawed, provenOf, rowsWith } from './fixtures'

const MINUTE_MS = 60_000
const codesOf = ({ findings }) => findings.map(({ code }) => code)

const refusals = fc.oneof(
  { weight: 3, arbitrary: fc.constant([false]) },
  // A load balancer's turns, and chance.
  fc.constantFrom([true, false], [false, true], [true, true, false], [true, true, false, false]),
  fc.array(fc.boolean(), { minLength: 200, maxLength: 200 }),
)
const circumstances = fc.record({
  provider: fc.constantFrom('payporter', 'wipay', 'uqpay'),
  clockMinutes: fc.constantFrom(0, 0, 2, -2, 6, -6, 11, -18, -25, 60, -180),
  checks: fc.constantFrom('both', 'past', 'future'),
  refusalsAtStart: fc.constantFrom(0, 0, 1, 2, 5, 30),
  refusals,
  refusalStatus: fc.constantFrom(401, 503),
  deduplicates: fc.constantFrom('never', 'before verifying', 'after verifying'),
})

/** Verifies rightly, and takes hex in either case, as a handler that compares bytes does. */
function oddHandler(odd) {
  const handle = handlerFor(odd.provider, 'a-secret', {
    matches: (given, expected) => given?.toLowerCase() === expected,
    isFresh(trueAgeMs) {
      const ageMs = trueAgeMs + odd.clockMinutes * MINUTE_MS
      return (odd.checks === 'future' || ageMs < 300_000) && (odd.checks === 'past' || ageMs > -300_000)
    },
    process: ({ isDuplicate }) =>
      isDuplicate && odd.deduplicates === 'after verifying' ? { status: 409 } : undefined,
  })
  const bodies = new Set()
  let count = 0
  return (seen) => {
    count++
    if (count <= odd.refusalsAtStart || odd.refusals[count % odd.refusals.length])
      return { status: odd.refusalStatus }
    if (odd.deduplicates === 'before verifying' && bodies.has(String(seen.body))) return { status: 200 }
    bodies.add(String(seen.body))
    return handle(seen)
  }
}

test('nothing untrue is proven of a correct handler in odd circumstances', { timeout: 120_000 }, async () => {
  await fc.assert(
    fc.asyncProperty(circumstances, async (odd) => {
      const report = await check(setup(odd.provider, ['a-secret']), (await startApp(oddHandler(odd))).url)
      const truths = [
        odd.clockMinutes !== 0 && 'time_clock',
        odd.checks === 'past' && 'handler_future_timestamp',
        odd.checks === 'future' && 'handler_old_timestamp',
      ]
      expect(provenOf(report).filter((code) => !truths.includes(code))).toEqual([])
    }),
    {
      seed: Number(process.env.TEST_SEED ?? 20310309),
      numRuns: 40 * Number(process.env.TEST_RUNS ?? 1),
      endOnFailure: true,
    },
  )
})

describe('a handler', () => {
  test.each([
    [11, /about 1[01](\.\d)? min ahead of/],
    [-8, /about [78](\.\d)? min behind/],
    [180, /about 3 h ahead of/],
  ])('whose clock is off by %i min gets that as its only finding', async (minutes, words) => {
    const isFresh = (ageMs) => Math.abs(ageMs + minutes * MINUTE_MS) < 300_000
    expect((await checkFlawed('payporter', { isFresh })).findings).toMatchObject([
      { code: 'time_clock', proven: true, summary: expect.stringMatching(words) },
    ])
  })

  test('that checks only the past on a slow clock is not proven to accept old requests', async () => {
    const { findings } = await checkFlawed('payporter', {
      isFresh: (ageMs) => ageMs - 25 * MINUTE_MS < 300_000,
    })
    expect(findings.find(({ code }) => code === 'handler_old_timestamp')).toMatchObject({
      proven: false,
      summary: expect.stringContaining('clock is behind'),
    })
  })

  test('with an inverted age check is not proven to have a wrong clock', async () => {
    expect(
      provenOf(await checkFlawed('payporter', { isFresh: (ageMs) => Math.abs(ageMs) > 300_000 })),
    ).toEqual([])
  })

  test.each([1, 3, 40])('that refuses its first %i requests passes, with a note', async (refused) => {
    let count = 0
    const handle = handlerFor('payporter', 'a-secret')
    const app = await startApp((seen) => (++count <= refused ? { status: 503 } : handle(seen)))
    expect(await check(setup('payporter', ['a-secret']), app.url)).toMatchObject({
      ok: true,
      notes: [expect.stringContaining('start-up')],
    })
  })

  test.each([0, 1])(
    'with one of two instances on another secret gets one finding (turn %i)',
    async (turn) => {
      let count = turn
      const report = await checkFlawed('payporter', { key: (secret) => (count++ % 2 ? secret : 'another') })
      expect(codesOf(report)).toEqual(['handler_unsteady'])
    },
  )
})

const require = createRequire(import.meta.url)
const twilio = require('twilio/lib/webhooks/webhooks')
const AdyenValidator = require('@adyen/api-library/lib/src/utils/hmacValidator').default
const Razorpay = require('razorpay')

const stripeAt = (offsetMs) => (secret, body, headers) =>
  Stripe.webhooks.constructEvent(
    body,
    headers['stripe-signature'],
    secret,
    300,
    undefined,
    Date.now() + offsetMs,
  )

const SDKS = {
  stripe: stripeAt(0),
  github: (secret, body, headers) => octokit.verify(secret, body, headers['x-hub-signature-256']),
  'standard-webhooks': (secret, body, headers) => new Webhook(secret).verify(body, headers),
  paddle: (secret, body, headers) =>
    new Paddle('key').webhooks.isSignatureValid(body, secret, headers['paddle-signature']),
  razorpay: (secret, body, headers) =>
    Razorpay.validateWebhookSignature(body, headers['x-razorpay-signature'], secret),
  discord: (secret, body, headers) =>
    verifyKey(body, headers['x-signature-ed25519'], headers['x-signature-timestamp'], secret),
  adyen: (secret, body) =>
    new AdyenValidator().validateHMAC(JSON.parse(body).notificationItems[0].NotificationRequestItem, secret),
  twilio: (secret, body, headers, url) =>
    twilio.validateRequest(
      secret,
      headers['x-twilio-signature'],
      url,
      Object.fromEntries(new URLSearchParams(body)),
    ),
}

async function checkSdk(id, verifies) {
  const to = equipped(id)
  const app = await startApp(async ({ headers, body }) => {
    try {
      const isValid = await verifies(to.keys[0].value, String(body), headers, app.url)
      return isValid ? { body: to.provider.acknowledge.body } : { status: 401 }
    } catch (error) {
      return { status: 400, body: error.message }
    }
  })
  return check(to, app.url)
}

describe('a handler on the official SDK', () => {
  test.each(Object.keys(SDKS))('of %s passes', async (id) => {
    const report = await checkSdk(id, SDKS[id])
    expect(report.findings).toEqual([])
    expect(rowsWith(report, 'warn')).toEqual(['stripe', 'paddle'].includes(id) ? ['future_timestamp'] : [])
  })

  test('of Stripe, on a clock that is 6 min fast, is told only that', async () => {
    expect((await checkSdk('stripe', stripeAt(6 * MINUTE_MS))).findings).toMatchObject([
      { code: 'time_clock', proven: true, summary: expect.stringMatching(/about 6(\.\d)? min ahead/) },
    ])
  })

  test('of Stripe is told a misread header from a wrong secret', async () => {
    const misreads = (secret, body, headers) =>
      Stripe.webhooks.constructEvent(body, headers['Stripe-Signature'], secret)
    expect(codesOf(await checkSdk('stripe', misreads))).toEqual(['handler_misses_header'])
    const hasOtherSecret = (_, body, headers) => SDKS.stripe('whsec_other', body, headers)
    expect(codesOf(await checkSdk('stripe', hasOtherSecret))).toEqual(['handler_refuses_everything'])
  })
})
