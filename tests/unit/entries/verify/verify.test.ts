import { createHmac } from 'node:crypto'
import { build } from 'esbuild'
import Stripe from 'stripe'
import { expect, test } from 'vitest'
import { diagnose, sign, verify } from '@/lib/entries/verify/verify'
import { allOptionsOf, equipped, signingProviders } from '@/tests/unit/signatures/providers/fixtures'

const secret = 'whsec_example'
const body = '{ "id": "evt_1", "type": "charge.succeeded", "name": "Zoë" }'
const header = Stripe.webhooks.generateTestHeaderString({ payload: body, secret })
const stripe = { provider: 'stripe', secret, headers: { 'stripe-signature': header }, body }

test('a genuine request gives its event and the reply to send', async () => {
  expect(await verify({ ...stripe, secret: [undefined, 'old', secret] })).toMatchObject({
    ok: true,
    eventId: 'evt_1',
    eventType: 'charge.succeeded',
    payload: Buffer.from(body),
    secretIndex: 2,
    reply: { status: 200 },
  })
})

test.each([
  [{ body: `${body} ` }, 'mismatch'],
  [{ headers: {} }, 'unsigned'],
  [{ at: Date.now() + 3_600_000 }, 'stale'],
])('%j is refused, and gives no payload', async (change, verdict) => {
  const result = await verify({ ...stripe, ...change })
  expect(result).toMatchObject({ ok: false, verdict, reply: { status: 401 } })
  expect(result).not.toHaveProperty('payload')
})

test.each([
  ['a Headers', { headers: new Headers({ 'Stripe-Signature': header }) }],
  ['pairs', { headers: [['Stripe-Signature', header]] }],
  ['rawHeaders', { headers: ['Host', 'a', 'Stripe-Signature', header] }],
  ['headersDistinct', { headers: { 'stripe-signature': [header], other: undefined } }],
  ['an ArrayBuffer', { body: new TextEncoder().encode(body).buffer }],
  ['part of a buffer', { body: new TextEncoder().encode(`..${body}`).subarray(2) }],
])('it takes %s', async (_, change) => {
  expect((await verify({ ...stripe, ...change })).ok).toBe(true)
})

test.each([
  [{ body: JSON.parse(body) }, /body is a parsed object.*express\.raw/],
  [{ body: undefined }, /body is undefined/],
  [{ body: Promise.resolve(body) }, /body is a promise/],
  [{ secret: undefined }, /secret is empty/],
  [{ secret: [''] }, /secret is empty/],
  [{ provider: 'strype' }, /not a provider.*stripe/],
  [{ provider: 'none' }, /not a provider/],
  [{ provider: { algorithm: 'hmac-sha256' } }, /scheme\.signature/],
  [{ provider: 'square', url: '/hooks' }, /signs the URL/],
  [{ provider: 'upay' }, /options\.privateKey/],
  [{ toleranceSeconds: NaN }, /toleranceSeconds/],
  [{ at: new Date('no') }, /at must be/],
])('the mistake %j is named', async (change, message) => {
  const error = await verify({ ...stripe, ...change }).catch((thrown) => thrown)
  expect(error).toBeInstanceOf(TypeError)
  expect(error.message).toMatch(message)
})

test('Stripe’s SDK accepts what is signed here', async () => {
  const signed = await sign({ provider: 'stripe', secret, body })
  expect(Stripe.webhooks.constructEvent(signed.body, signed.headers['stripe-signature'], secret).id).toBe(
    'evt_1',
  )
})

test.each(signingProviders.map(({ id }) => id))('a sample of %s is signed and verified', async (provider) => {
  const to = equipped(provider)
  const valueOf = (kind) => to.keys.find((key) => key.kind === kind)?.value
  const options = allOptionsOf(to)
  const url = 'https://shop.example/hooks'
  const signed = await sign({
    provider,
    options,
    url,
    secret: valueOf('testPrivateKey') ?? valueOf('verify'),
  })
  expect((await verify({ provider, options, secret: valueOf('verify'), ...signed })).verdict).toBe('valid')
})

test('an own body gets the id that its signature needs', async () => {
  const svix = { provider: 'svix', secret: 'whsec_c2VjcmV0' }
  expect((await verify({ ...svix, ...(await sign({ ...svix, body })) })).payload.toString()).toBe(body)
})

test('a custom scheme signs as it says', async () => {
  const provider = {
    algorithm: 'hmac-sha1',
    signature: { header: 'X-Sig', encoding: 'hex' },
    message: '{body}',
  }
  const { headers } = await sign({ provider, secret, body })
  expect(headers['x-sig']).toBe(createHmac('sha1', secret).update(body).digest('hex'))
})

test('a handshake is answered, and is no event', async () => {
  const slack = { provider: 'slack', secret }
  const signed = await sign({ ...slack, body: '{"type":"url_verification","challenge":"c"}' })
  expect(await verify({ ...slack, ...signed })).toMatchObject({
    ok: false,
    verdict: 'handshake',
    reply: { status: 200, body: '{"challenge":"c"}' },
  })
})

test('diagnose proves the cause, and finds nothing in a genuine request', async () => {
  expect((await diagnose({ ...stripe, secret: `${secret}\n` }))[0]).toMatchObject({
    area: 'key',
    proven: true,
  })
  expect(await diagnose(stripe)).toEqual([])
})

test('the module loads neither Next nor Prisma', async () => {
  const { metafile } = await build({
    entryPoints: ['lib/entries/verify/verify.ts'],
    bundle: true,
    write: false,
    metafile: true,
    platform: 'node',
    format: 'esm',
    packages: 'external',
  })
  const packages = Object.values(metafile.outputs)[0]
    .imports.map(({ path }) => path)
    .filter((path) => !path.startsWith('node:'))
  expect([...new Set(packages)].sort()).toEqual([
    '@peculiar/asn1-schema',
    '@peculiar/asn1-x509',
    'jose',
    'jsonc-parser',
    'structured-headers',
    'zod',
  ])
})
