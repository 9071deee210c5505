import { createHmac } from 'node:crypto'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { BUDGET, inferScheme } from '@/lib/signatures/inference/infer-scheme'
import { signRequest } from '@/lib/signatures/sign/sign-request'
import {
  equipped,
  NOW,
  outcome,
  setup,
  request,
  signedSample,
  signingProviders,
} from '@/tests/unit/signatures/providers/fixtures'

/** By count alone, so that a busy machine changes nothing. */
const infer = (sent, secret, more = {}, maxCandidates = 1_250_000) =>
  inferScheme({ request: sent, secret, ...more }, { maxCandidates, maxMs: Infinity })
const hmac = (message) => createHmac('sha256', 'secret').update(message).digest('hex')

const unit = fc.constantFrom('s', 'ms', 'iso')
const schemes = fc
  .record({
    algorithm: fc.constantFrom('hmac-sha256', 'hmac-sha512', 'hmac-sha384', 'hmac-sha1', 'hmac-md5'),
    key: fc.constantFrom(
      undefined,
      { encoding: 'hex' },
      { encoding: 'base64' },
      { encoding: 'base64', prefix: 'whsec_' },
      { encoding: 'text', prefix: 'sk_live_' },
    ),
    encoding: fc.constantFrom('hex', 'base64', 'base64url'),
    syntax: fc.constantFrom(
      {},
      { prefix: 'sha256=' },
      { prefix: 'HMAC ' },
      { prefix: 'v1,', separator: ' ' },
      { prefix: 'v2=', separator: ',', entry: 't=' },
      { prefix: 'sig:', separator: ';', entry: 'time:' },
    ),
    unit,
    parts: fc
      .shuffledSubarray(['{timestamp}', '{header:X-Acme-Id}', '{url}', '{path}', '{method}'], {
        maxLength: 3,
      })
      .filter((parts) => !(parts.includes('{url}') && parts.includes('{path}'))),
    bodyAt: fc.nat(3),
    separator: fc.constantFrom('', '.', ':', '|', '\\n'),
    version: fc.constantFrom([], [], ['v1']),
  })
  .map(
    ({
      algorithm,
      key: keyRule,
      encoding,
      syntax: { entry, ...syntax },
      unit,
      parts,
      bodyAt,
      separator,
      version,
    }) => ({
      algorithm,
      key: keyRule,
      signature: { header: 'X-Acme-Proof', encoding, ...syntax },
      timestamp: { ...(entry ? { entry } : { header: 'X-Acme-Sent' }), unit },
      message: [...version, ...parts.toSpliced(bodyAt, 0, '{body}')].join(separator),
    }),
  )

async function signedBy(scheme, seed, id = 'a1') {
  const bytes = Buffer.from(hmac(String(seed)), 'hex')
  const { prefix = '', encoding = 'text' } = scheme.key ?? {}
  const secret = prefix + bytes.toString(encoding === 'text' ? 'base64url' : encoding)
  const unsigned = request(
    { 'Content-Type': 'application/json', 'X-Acme-Id': id, 'User-Agent': 'Acme' },
    `{"id":"${id}"}`,
    'https://a.example/in/x?y=1',
  )
  return {
    secret,
    sent: await signRequest(setup('custom', [secret], { scheme }), unsigned, { atMs: NOW }),
  }
}

test('a random scheme is found from one request, and then verifies another', async () => {
  await fc.assert(
    fc.asyncProperty(schemes, fc.nat(), async (scheme, seed) => {
      const { secret, sent } = await signedBy(scheme, seed)
      const { match } = infer(sent, secret)
      expect(match?.scheme).toMatchObject({ algorithm: scheme.algorithm, message: scheme.message })
      const { signature } = match.scheme
      const isUndecided = match.notes.some((note) => note.includes('base64url'))
      const found = isUndecided
        ? { ...match.scheme, signature: { ...signature, encoding: scheme.signature.encoding } }
        : match.scheme
      const next = await signedBy(scheme, seed, 'b2')
      expect(await outcome(setup('custom', [secret], { scheme: found }), next.sent)).toBe(
        'valid signature_valid',
      )
    }),
    { seed: 4, numRuns: 150 },
  )
}, 120_000)

test('nothing is found for another secret', async () => {
  await fc.assert(
    fc.asyncProperty(schemes, fc.nat(), async (scheme, seed) => {
      const [{ sent }, { secret }] = [await signedBy(scheme, seed), await signedBy(scheme, seed + 1)]
      expect(infer(sent, secret, {}, 5000)).toMatchObject({
        match: null,
        candidates: 5000,
        stoppedEarly: true,
      })
    }),
    { seed: 5, numRuns: 20 },
  )
}, 60_000)

// These need a value that neither the request nor the secret shows, and a JWS is detected without inference.
test.each(
  signingProviders
    .filter(({ scheme }) => !scheme.jws)
    .map(({ id }) => id)
    .filter((id) => !['upay', 'paypal', 'braintree', 'ecpay'].includes(id)),
)('%s is named', async (id) => {
  const to = equipped(id)
  const sent = await signedSample(to)
  const { match } = infer(sent, to.keys[0].value)
  expect(match.providers[0].id).toBe(id)
  expect(await outcome(setup('custom', [to.keys[0]], { scheme: match.scheme }), sent)).toMatch(/^valid/)
  expect(infer(sent, 'whsec_b3RoZXI=', {}, 500).match).toBeNull()
})

test('a provider is named with the option that it needs', async () => {
  const to = equipped('wipay', { signsTimestamp: true })
  expect(infer(await signedSample(to), to.keys[0].value).match.providers).toEqual([
    { id: 'wipay', name: 'WiPay', options: { signsTimestamp: true } },
  ])
})

test.each(['rsa-sha512', 'rsa-pss-sha256', 'ecdsa-sha256', 'ed25519'])(
  '%s is found from the public key',
  async (algorithm) => {
    const scheme = {
      algorithm,
      signature: { header: 'X-Proof', encoding: 'base64' },
      timestamp: { header: 'X-At', unit: 's' },
      message: '{timestamp}.{body}',
    }
    const to = equipped('custom', { scheme })
    expect(infer(await signedSample(to), to.keys[0].value).match.scheme).toMatchObject(scheme)
  },
)

test('a signature in the query, and a bearer token, are found', () => {
  expect(
    infer(request({}, 'a', `https://a.example/?sig=${hmac('a')}`), 'secret').match.scheme.signature.query,
  ).toBe('sig')
  expect(infer(request({ Authorization: 'Bearer secret' }), 'secret').match.scheme).toMatchObject({
    algorithm: 'token',
    signature: { prefix: 'Bearer ' },
  })
})

test('pasting is allowed for, in the body and in the secret', () => {
  const sent = request({ 'X-Proof': hmac('a\r\nb') }, 'a\nb\n')
  expect(infer(sent, 'secret', {}, 2000).match).toBeNull()
  const { match } = infer(sent, '"secret"\n', { wasPasted: true })
  expect(match.tidiedSecret).toBe('secret')
  expect(match.notes[1]).toContain('with CRLF line ends and without a newline at its end')
})

test('a request without a signature is not searched', () => {
  expect(infer(request({ 'X-Id': '7' }), 'secret')).toEqual({
    match: null,
    places: [],
    candidates: 0,
    stoppedEarly: false,
  })
})

test('the search ends when its time is up', () => {
  const riddle = { request: request({ 'X-Proof': hmac('other') }), secret: 'secret' }
  expect(inferScheme(riddle, { ...BUDGET, maxMs: -1 })).toMatchObject({ candidates: 0, stoppedEarly: true })
})
