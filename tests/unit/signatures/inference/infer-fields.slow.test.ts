// Gateways that sign their fields. They are written with node:crypto alone, and share no code with the search.
import { createHash, createHmac, generateKeyPairSync, sign as signWithKey } from 'node:crypto'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { inferScheme } from '@/lib/signatures/inference/infer-scheme'
import {
  equipped,
  outcome,
  request,
  setup,
  signedSample,
  URL,
} from '@/tests/unit/signatures/providers/fixtures'

const SECRET = 'Zp4hQ9wLm2Xc7Rk1Vn8Ty3Bd'
/** By count alone, so that a busy machine changes nothing. */
const infer = (sent, more = {}, maxCandidates = 1_000_000) =>
  inferScheme({ request: sent, secret: SECRET, ...more }, { maxCandidates, maxMs: Infinity })

const eventOf = (n, more = {}) => ({
  txn_id: `T${n}904`,
  amount: `${n}7.25`,
  Shop: 'North',
  status: n % 2 ? 'paid' : 'refunded',
  memo: `Çay & cake #${n}`,
  coupon: '',
  ...more,
})
const asForm = (fields) => String(new URLSearchParams(fields))
const CARRIERS = {
  form: (fields, sig) =>
    request({ 'Content-Type': 'application/x-www-form-urlencoded' }, asForm({ ...fields, sig })),
  json: (fields, sig) => request({}, JSON.stringify({ ...fields, sig })),
  query: (fields, sig) => request({}, '', `${URL}?${asForm({ ...fields, sig })}`, 'GET'),
  nested: (fields, sig) => request({}, JSON.stringify({ kind: 'payment', data: fields, sig })),
}
const inHeader = (fields, sig) => request({ 'X-Check': sig, 'X-Sent': '1772366400' }, JSON.stringify(fields))
const sorted = (fields) => Object.entries(fields).sort(([one], [other]) => (one < other ? -1 : 1))
const pairs = (entries) => entries.map((entry) => entry.join('=')).join('&')
const digest = (hash, text, encoding = 'hex') => createHash(hash).update(text).digest(encoding)
const hmac = (text, key = SECRET) => createHmac('sha256', key).update(text).digest('hex')
const verdictBy = async ({ scheme }, sent, secret = SECRET) =>
  (await outcome(setup('custom', [secret], { scheme }), sent)).split(' ')[0]

async function expectInferred(carry, sign, secret = SECRET) {
  const sent = (n, change) => carry({ ...eventOf(n), ...change }, sign(eventOf(n)))
  // A signature in a header first spends a share of the budget on messages of the body.
  const inference = infer(sent(1), { secret }, carry === inHeader ? 100_000 : undefined)
  expect(inference.match).not.toBeNull()
  expect(JSON.stringify(inference)).not.toContain(secret)
  expect(await verdictBy(inference.match, sent(2), secret)).toBe('valid')
  expect(await verdictBy(inference.match, sent(2, { amount: '0.01' }), secret)).toBe('mismatch')
}

const selections = fc.oneof(
  fc
    .constantFrom(
      sorted,
      Object.entries,
      (fields) => Object.entries(fields).sort(([one], [other]) => one.localeCompare(other, 'en')),
      (fields) => sorted(fields).filter(([, value]) => value),
      (fields) => sorted(fields).filter(([name]) => name !== 'memo'),
    )
    .chain((select) =>
      fc.record({
        select: fc.constant(select),
        write: fc.constantFrom(
          (name, value) => `${name}=${value}`,
          (name, value) => `${name}=${encodeURIComponent(value)}`,
          (name, value) => name + value,
          (_, value) => value,
        ),
      }),
    ),
  fc
    .shuffledSubarray(['txn_id', 'Shop', 'status'], { minLength: 1 })
    .chain((names) => fc.nat(names.length).map((at) => names.toSpliced(at, 0, 'amount')))
    .map((names) => ({
      select: (fields) => names.map((name) => [name, fields[name]]),
      write: (_, value) => value,
    })),
)

test('a random field scheme is found from one request, verifies the next and refuses a changed one', async () => {
  const gateways = fc.record({
    carrier: fc.constantFrom(...Object.keys(CARRIERS)),
    selection: selections,
    separator: fc.constantFrom('', '|', '&', ':', ';'),
    place: fc.constantFrom('key', 'before', 'after', 'around'),
    hash: fc.constantFrom('md5', 'sha1', 'sha256', 'sha512'),
    encoding: fc.constantFrom('hex', 'HEX', 'base64', 'base64url'),
  })
  const property = fc.asyncProperty(gateways, ({ carrier, selection, separator, place, hash, encoding }) =>
    expectInferred(CARRIERS[carrier], (fields) => {
      const parts = selection.select(fields).map(([name, value]) => selection.write(name, value))
      if (place === 'before' || place === 'around') parts.unshift(SECRET)
      if (place === 'after' || place === 'around') parts.push(SECRET)
      const hasher = place === 'key' ? createHmac(hash, SECRET) : createHash(hash)
      const text = hasher.update(parts.join(separator)).digest(encoding.toLowerCase())
      return encoding === 'HEX' ? text.toUpperCase() : text
    }),
  )
  await fc.assert(property, { seed: 16, numRuns: 25, endOnFailure: true })
}, 120_000)

// prettier-ignore
test.each([
  ['a named secret', CARRIERS.form, (f) => digest('md5', `${asForm(f)}&passphrase=${SECRET}`)],
  ['the secret between values', CARRIERS.form, (f) => digest('md5', [f.Shop, f.amount, SECRET, f.txn_id].join(':'))],
  ['the secret sorted in', CARRIERS.json, (f) => digest('sha256', sorted({ ...f, password: SECRET }).map(([, value]) => value).join(''))],
  ['a hash of the secret', CARRIERS.form, (f) => digest('md5', f.txn_id + f.amount + digest('md5', SECRET).toUpperCase())],
  ['a hash of a hash', CARRIERS.form, (f) => digest('md5', digest('md5', pairs(sorted(f))) + SECRET)],
  ['a message in upper case', CARRIERS.query, (f) => digest('sha1', `${f.txn_id}${f.amount}${SECRET}`.toUpperCase())],
  ['a key that is a hash', CARRIERS.query, (f) => hmac(pairs(sorted(f)).replaceAll(/&(?! )/g, '\n'), createHash('sha256').update(SECRET).digest())],
  ['lengths before values', CARRIERS.form, (f) => hmac(Object.values(f).map((value) => Buffer.byteLength(value) + value).join(''))],
  ['hex in base64', CARRIERS.json, (f) => btoa(digest('sha1', `${SECRET};${f.amount};${f.txn_id}`))],
  ['the JSON without its signature', CARRIERS.json, (f) => hmac(JSON.stringify(f))],
  ['fields, signed in a header', inHeader, (f) => hmac(pairs(sorted(f)))],
  ['a plain hash of the body', inHeader, (f) => digest('sha256', JSON.stringify(f) + SECRET)],
])('%s is found', (_, carry, sign) => expectInferred(carry, sign), 60_000)

test('sorted fields under RSA are found from the public key', async () => {
  const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 1024 })
  const sign = (fields) =>
    signWithKey('sha256', Buffer.from(pairs(sorted(fields))), privateKey).toString('base64')
  await expectInferred(CARRIERS.form, sign, publicKey.export({ type: 'spki', format: 'pem' }))
})

test('five of sixteen fields are found, and the others are named as unsigned', () => {
  const filler = Object.fromEntries([...'abcdefghi'].map((letter) => [`extra_${letter}`, letter.repeat(3)]))
  const fields = eventOf(1, { currency: 'GHS', ...filler })
  const text = [fields.Shop, fields.txn_id, fields.currency, fields.amount, fields.status, SECRET].join('|')
  const { match } = infer(CARRIERS.form(fields, digest('sha256', text)))
  expect(match.scheme.message).toBe(
    '{form:Shop}|{form:txn_id}|{form:currency}|{form:amount}|{form:status}|{secret}',
  )
  expect(match.notes.join()).toMatch(/memo, coupon, extra_a/)
})

describe('where several schemes fit', () => {
  const differences = ({ alternatives }) => alternatives.map(({ difference }) => difference)

  test('they are named, and a second request chooses', async () => {
    const send = (fields) => CARRIERS.form(fields, hmac(asForm(sorted(fields).filter(([, value]) => value))))
    const plain = send({ order: '7', amount: '5' })
    const telling = (n) => send({ order: '8', amount: String(n), note: 'a b*', coupon: '' })

    const { match: alone } = infer(plain)
    expect(differences(alone)).toEqual(
      expect.arrayContaining([
        'Empty values are left out.',
        'Fields are escaped with the filter formEncode.',
      ]),
    )
    expect(await verdictBy(alone, telling(6))).toBe('mismatch')

    const { match } = infer(plain, { others: [telling(6)] })
    expect(match.notes).toContain('It also verifies the second request.')
    expect(differences(match).join()).not.toMatch(/Empty|not escaped/)
    expect(await verdictBy(match, telling(9))).toBe('valid')
  })

  test('two fields of one value are told apart by a request in which they differ', () => {
    const send = (amount, paid) =>
      CARRIERS.json({ id: '7', amount, paid, note: 'x', ip: 'y' }, digest('md5', `${paid}:7:${SECRET}`))
    expect(differences(infer(send('5', '5')).match)).toEqual([expect.stringContaining('same value')])
    const { match } = infer(send('5', '5'), { others: [send('9', '4')] })
    expect([match.scheme.message, match.alternatives]).toEqual(['{json:paid}:{json:id}:{secret}', []])
  })

  test('a second request under another secret leaves the first result, and says so', () => {
    const send = (n, key) => CARRIERS.form(eventOf(n), hmac(pairs(sorted(eventOf(n))), key))
    const { match } = infer(send(1, SECRET), { others: [send(2, 'other')] }, 2000)
    expect(match.notes[0]).toMatch(/^It verifies no other request/)
  })
})

test('another secret finds nothing, and a watcher can end the search', () => {
  const sent = CARRIERS.form(eventOf(1), hmac(pairs(sorted(eventOf(1))), 'other'))
  expect(infer(sent, {}, 20_000)).toEqual({
    match: null,
    places: ['form field sig'],
    candidates: 20_000,
    stoppedEarly: true,
  })
  const watched = inferScheme(
    { request: sent, secret: SECRET },
    { maxCandidates: 20_000, maxMs: Infinity },
    () => false,
  )
  expect(watched).toMatchObject({ candidates: 0, stoppedEarly: true })
})

// Under another name for its signature, the catalogue does not know the gateway.
test.each([
  ['midtrans', 'signature_key'],
  ['liqpay', 'signature'],
  ['payos', 'signature'],
  ['ecommpay', 'signature'],
  ['alipay', 'sign'],
  ['paytrail', 'signature'],
  ['vonage', 'sig'],
  ['payu-europe', 'OpenPayu-Signature'],
])(
  'the scheme of %s is found without the catalogue',
  async (id, name) => {
    const to = equipped(id)
    const secret = to.keys[0].value
    const rename = (text) => text.replace(new RegExp(`(?<=^|[?&"])${name}(?=$|[="])`), 'checksum')
    const [first, next] = [await signedSample(to), await signedSample(to)].map((sent) => ({
      ...sent,
      url: rename(sent.url),
      headers: sent.headers.map(([header, value]) => [rename(header), value]),
      body: Buffer.from(rename(String(sent.body))),
    }))
    const { match } = infer(first, { secret })
    expect(match?.providers).toEqual([])
    expect(await verdictBy(match, next, secret)).toBe('valid')
  },
  60_000,
)
