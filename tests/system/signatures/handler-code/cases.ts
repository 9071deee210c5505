import { execFileSync } from 'node:child_process'
import { createPublicKey } from 'node:crypto'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { CompactEncrypt } from 'jose'
import { generateHandlers } from '@/lib/signatures/handler-code/generate-handlers'
import { explainUncovered } from '@/lib/signatures/handler-code/explain-uncovered'
import { judge } from '@/lib/signatures/judge/judge'
import { schemesOf } from '@/lib/signatures/providers/provider'
import { resolveProvider } from '@/lib/signatures/providers/registry'
import { buildSample } from '@/lib/signatures/providers/sample'
import { ALGORITHMS, algorithms } from '@/lib/signatures/scheme/algorithm'
import { computeDigest } from '@/lib/signatures/scheme/digest'
import { Fields } from '@/lib/signatures/scheme/fields'
import { schemeSchema } from '@/lib/signatures/scheme/scheme-schema'
import { signedUnits } from '@/lib/signatures/scheme/verify'
import { writeField } from '@/lib/signatures/scheme/write-field'
import { signRequest } from '@/lib/signatures/sign/sign-request'
import { changed, equipped, key, request, signingProviders } from '@/tests/unit/signatures/providers/fixtures'

const URL = 'https://hooks.example/in/a%3Ab?x=%2F%20&y'
const HOUR_MS = 3_600_000
const ODD_TEXT = `'"$x $\\{y\\} \\\\u000a \\n\\t\0 \`%1 %* */ ?> é😀 fromHex( json.Valid( `

const scheme = (parts) => ({
  algorithm: 'hmac-sha256',
  signature: { header: 'X-Sig', encoding: 'hex' },
  message: '{body}',
  ...parts,
})
const CUSTOM_SCHEMES = [
  ...ALGORITHMS.filter((name) => !/^(token|ed25519|hmac-sha(1|256|512)|rsa-sha256)$/.test(name))
    // A plain hash needs the secret inside the message, and a cipher its own fields. Neither gets code.
    .filter((name) => !['hash', 'gcm'].includes(algorithms[name].family))
    .map((algorithm) => scheme({ algorithm }))
    .filter((one) => !explainUncovered(resolveProvider('custom', { scheme: one }))),
  scheme({
    signature: { header: "X-'$`", encoding: 'base64url', prefix: '"\\$a\'', separator: '|' },
    timestamp: { entry: 't\\=', unit: 'iso', toleranceSeconds: 60 },
    message: `${ODD_TEXT}{timestamp}{body}'$\\\\`,
  }),
  scheme({
    message:
      '{method|lower} {host|upper} {path} {body|md5}{body|sha512|upper}{url|sha256}{body|base64}{method|crc32}[-{query:no}][+{query:x}]',
  }),
  scheme({
    message: '{json:data.0.amount}{json:ok}{json:detail->id}',
    key: { encoding: 'hex', prefix: 'k_', withoutPrefix: 'refuse' },
  }),
  scheme({ signature: { query: 'sig', encoding: 'base64' }, message: '{form:a.b}{sortedForm}' }),
]
const OWN_BODIES = {
  '{json:data.0.amount}':
    '{"data":[{"amount":4000.0}],"ok":true,"q":"\\" 1","detail":"{\\"id\\":12345678901234567891}"}',
  '{form:a.b}': 'b=2&a.b=%C3%A9+x&b=1&b=2&10=&9=z',
}
const VARIANT_BODIES = {
  'aws-sns': '{"Type":"Notification","MessageId":"m","TopicArn":"t","Subject":null,"Message":"é\\n"}',
  paymob: '{"type":"TOKEN","obj":{"id":7,"token":"t","email":null}}',
}
const HANDSHAKES = {
  slack: ['{"type":"url_verification","challenge":"a\\"b"}'],
  zoom: ['{"event":"endpoint.url_validation","payload":{"plainToken":"abc"}}'],
  discord: ['{"type":1}', '{"type":0}'],
}

function certificateOf(privateKey) {
  const cwd = mkdtempSync(join(tmpdir(), 'hookproof-key-'))
  writeFileSync(join(cwd, 'key.pem'), privateKey)
  const pem = execFileSync('openssl', ['req', '-x509', '-key', 'key.pem', '-subj', '/CN=test'], {
    cwd,
  }).toString()
  rmSync(cwd, { recursive: true })
  return pem
}

async function* trialsOf(to, now) {
  const { provider } = to
  const [secret] = to.keys.map(({ value }) => value)
  const sign = (unsigned, atMs = now, by = to) => signRequest(by, unsigned, { atMs })
  const sample = buildSample(provider, { url: URL, atMs: now })
  const own = Object.entries(OWN_BODIES).find(([start]) => provider.scheme.message.startsWith(start))
  if (own) sample.body = Buffer.from(own[1])
  const signed = await sign(sample)
  const { signature, algorithm, encryption, timestamp } = provider.scheme
  const [unit] = signedUnits(provider.scheme, new Fields(signed))
  const text = unit.read(signature)
  const flipped = text.replace(/(.)(.{9})$/, (_, one, rest) => (one === 'a' ? 'b' : 'a') + rest)

  yield ['genuine', signed, 'valid']
  if (provider.id === 'paypal')
    yield ['a chain of certificates', signed, 'valid', certificateOf(to.keys[1].value).repeat(2)]
  if (provider.id === 'sendgrid')
    yield ['a key in bare base64', signed, 'valid', secret.replace(/-.*-|\n/g, '')]
  yield ['changed signature', writeField(unit, signature, flipped), 'refused']
  yield ['junk after the signature', writeField(unit, signature, `${text}!`), 'refused']
  yield ['short signature', writeField(unit, signature, `${signature.prefix ?? ''}abcd`), 'refused']
  yield [
    'changed body',
    { ...signed, body: Buffer.from(signed.body.toString().replace(/\d/g, (digit) => (+digit % 9) + 1)) },
  ]
  yield ['bytes that are no text', { ...signed, body: Buffer.from([0xff, 0x22, 0x25, 0x5b]) }]
  yield ['no headers and no body', request([], '', URL), 'refused']
  yield ['old', await sign(sample, now - 2 * HOUR_MS), timestamp ? 'refused' : 'valid']
  yield ['from the future', await sign(sample, now + 2 * HOUR_MS), timestamp ? 'refused' : 'valid']
  if (signature.separator) {
    yield [
      'among other signatures',
      changed(signed, {
        [signature.header.toLowerCase()]: [flipped, text, 'v9=x'].join(signature.separator),
      }),
      'valid',
    ]
  }
  if (algorithm.startsWith('hmac') && provider.scheme.message === '{body}' && signature.header) {
    const digest = computeDigest(algorithm, Buffer.alloc(0), [signed.body]).toString(signature.encoding)
    yield [
      'signed with an empty key',
      writeField(unit, signature, (signature.prefix ?? '') + digest),
      'refused',
      '',
    ]
  }
  if (algorithm === 'token') yield ['an empty token', writeField(unit, signature, ''), 'refused', '']
  if (encryption) {
    const jwe = new CompactEncrypt(sample.body).setProtectedHeader({
      alg: 'RSA-OAEP-256',
      enc: 'A256GCM',
      zip: 'DEF',
    })
    const ciphertext = Buffer.from(
      JSON.stringify({ payload: await jwe.encrypt(createPublicKey(to.keys[1].value)) }),
    )
    yield ['compressed and wrapped', await signRequest(to, sample, { atMs: now, ciphertext }), 'valid']
  }
  for (const [index, variant] of schemesOf(provider).entries()) {
    if (index === 0 || provider.id === 'github') continue
    const isForm = variant.signature.form !== undefined
    const unsigned = VARIANT_BODIES[provider.id]
      ? request({}, VARIANT_BODIES[provider.id], URL)
      : isForm
        ? request({}, 'token=a+b', URL)
        : request(
            { 'webhook-id': 'a', ...(!variant.unless && { 'svix-id': 'a' }) },
            '{"a":1,"signature":{"token":"t"}}',
            `${URL}&data.id=AB${variant.bodyDigest ? '&bodySHA256=' : ''}`,
          )
    const sender = equipped('custom', { scheme: variant })
    const keys = algorithms[variant.algorithm].isShared && !variant.key ? [key(secret)] : sender.keys
    yield [`form ${index + 1}`, await sign(unsigned, now, { ...sender, keys }), 'valid', keys[0].value]
  }
  for (const body of HANDSHAKES[provider.id] ?? []) {
    yield [`handshake ${body}`, await sign(request({}, body)), 'handshake']
    yield [`unsigned handshake ${body}`, request({}, body), 'refused']
  }
  if (provider.id === 'woocommerce') yield ['ping', request({}, 'webhook_id=7'), 'handshake']
  if (provider.id === 'cybersource') yield ['health check', request({}, '', URL, 'GET'), 'handshake']
  if (provider.id === 'woovi') yield ['test', request({}, '{"data_criacao":"2026","event":"E"}'), 'handshake']
  if (provider.id === 'worldline') {
    const challenge = { 'X-GCS-Webhooks-Endpoint-Verification': 'c1' }
    yield ['handshake', request(challenge, '', URL, 'GET'), 'handshake']
    yield ['a POST with the challenge', request(challenge), 'refused']
  }
  if (provider.id === 'orb') {
    const time = new Date(now).toISOString().slice(0, -1)
    const digest = computeDigest(algorithm, Buffer.from(secret), [Buffer.from(`v1:${time}:{}`)])
    const headers = { 'X-Orb-Timestamp': time, 'X-Orb-Signature': `v1=${digest.toString('hex')}` }
    yield ['a time without a zone', request(headers), 'valid']
  }
  if (provider.id === 'meta') {
    const check = (token) =>
      request({}, '', `${URL}&hub.mode=subscribe&hub.verify_token=${token}&hub.challenge=42`, 'GET')
    yield ['handshake', check('hello'), 'handshake']
    yield ['handshake with another token', check('other'), 'refused']
  }
}

/** Handlers, each with requests and what Hookproof's own verifier makes of them. */
export async function buildCases() {
  const now = Date.now()
  const setups = [
    ...signingProviders.filter((provider) => !explainUncovered(provider)).map(({ id }) => equipped(id)),
    equipped('upay', { signsPlaintext: true }),
    equipped('wipay', { signsTimestamp: true }),
    { ...equipped('openai'), keys: [key('a text secret')] },
    ...CUSTOM_SCHEMES.map((one) => equipped('custom', { scheme: schemeSchema.parse(one) })),
  ]
  const cases = []
  for (const [index, given] of setups.entries()) {
    // An hour outlasts any compiler, as a provider's own few seconds would not.
    const to = { ...given, toleranceSeconds: 3600 }
    const { id } = to.provider
    if (id === 'meta') to.keys = [...to.keys, key('hello', 'verifyToken')]
    const extra = to.keys.find(({ kind }) => kind === 'privateKey' || kind === 'verifyToken')?.value
    const trials = []
    for await (const [name, sent, intended, secret = to.keys[0].value] of trialsOf(to, now)) {
      const judged = await judge({ ...to, keys: [key(secret), ...to.keys.slice(1)] }, sent, now)
      const outcome = ['valid', 'handshake'].includes(judged.verdict) ? judged.verdict : 'refused'
      if (intended && intended !== outcome)
        throw new Error(`${id} ${index}, ${name}: ${judged.reason}, not ${intended}`)
      const { status, body } =
        outcome === 'refused' ? { status: 401, body: 'Invalid signature' } : judged.acknowledgement
      const payload = outcome === 'valid' ? (judged.plaintext ?? sent.body).toString('hex') : ''
      trials.push({ name: `${id} ${index}: ${name}`, sent, secret, expected: { status, body, payload } })
    }
    cases.push({ id, extra, trials, view: generateHandlers(to.provider, to.options, 3600) })
  }
  return cases
}
