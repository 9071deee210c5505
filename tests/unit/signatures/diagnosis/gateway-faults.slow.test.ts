import { createHmac } from 'node:crypto'
import { describe, expect, it } from 'vitest'
import { setupFor } from '@/lib/deliveries/debug/setup-for'
import { explainHandling } from '@/lib/signatures/diagnosis/computations/explain-handling'
import { diagnose } from '@/lib/signatures/diagnosis/diagnose'
import { judge } from '@/lib/signatures/judge/judge'
import {
  diagnoseGateway,
  dotNetEncode,
  GATEWAYS,
  HASH_IV,
  ignoringCase,
  requestOf,
  same,
  SECRET,
  sign,
  signingOf,
  sortBy,
  values,
  type GatewayId,
  type Pair,
  type Signing,
} from './faulty-gateway'

type Fault = Partial<Signing>
type Row = [
  name: string,
  ids: GatewayId[],
  codes: string | string[],
  fault: Fault | ((id: GatewayId) => Fault),
]

const ALL = Object.keys(GATEWAYS) as GatewayId[]
const SORTING: GatewayId[] = ['alipay', 'payos', 'paytrail', 'ecommpay', 'vonage', 'custom']
const KEEPING: GatewayId[] = ['ecpay', 'alipay', 'payos', 'paytrail', 'ecommpay', 'vonage', '2checkout']
const LISTING: GatewayId[] = [...KEEPING, 'custom']
const PLAIN = ALL.filter((id) => signingOf(id).kind === 'plain')
const but = (ids: GatewayId[], ...others: GatewayId[]) => ids.filter((id) => !others.includes(id))

const filled = (pairs: Pair[]) => pairs.filter(([, value]) => value)
const changing = (change: (pairs: Pair[], id: GatewayId) => Pair[]) => (id: GatewayId) => ({
  choose: (pairs: Pair[]) => change(signingOf(id).choose(pairs), id),
})
const ecpayFrame = (key: string, iv: string) => (joined: string) => `HashKey=${key}&${joined}&HashIV=${iv}`

// prettier-ignore
const ROWS: Row[] = [
  ['empty values dropped', KEEPING, 'message_empty_fields', { choose: filled }],
  ['empty values kept', ['custom'], 'message_empty_fields', { choose: same }],
  ['0 dropped as empty', LISTING, 'message_empty_fields', { choose: (pairs) => filled(pairs).filter(([, value]) => value !== '0') }],
  ['unsorted fields', [...SORTING, 'ecpay'], 'message_order', { sort: same }],
  ['a sort that ignores case', SORTING, 'message_order', { sort: ignoringCase }],
  ['a sort that heeds case', ['ecpay', '2checkout'], 'message_order', { sort: sortBy(same) }],
  ['URL-encoded values', LISTING, 'message_escaping', { value: encodeURIComponent }],
  ['values without their escapes', ['vonage'], 'message_escaping', { value: same }],
  ['another URL encoder', ['ecpay'], 'message_escaping', { escape: (text) => encodeURIComponent(text).toLowerCase() }],
  ['no lower-casing', ['ecpay'], 'message_escaping', { escape: dotNetEncode }],
  ['no URL-encoding', ['ecpay'], 'message_escaping', { escape: (text) => text.toLowerCase() }],
  ['lower-casing before encoding', ['ecpay'], 'message_escaping', { escape: (text) => dotNetEncode(text.toLowerCase()) }],
  ['a message in upper case', ['custom', 'liqpay', 'payos'], 'message_escaping', { escape: (text) => text.toUpperCase() }],
  ['an empty signature field', but(LISTING, 'custom'), 'message_own_signature', changing((pairs, id) => [...pairs, [GATEWAYS[id].field, '']])],
  ['the secret first', ['vonage', 'midtrans', 'payu-europe', 'liqpay', 'custom'], 'message_secret', { frame: (joined, secret) => secret + joined }],
  ['the secret last', ['ecpay', 'liqpay', 'iyzico', 'payos', 'payu-latam'], 'message_secret', { frame: (joined, secret) => joined + secret }],
  ['the secret last, after its separator', ['payu-latam'], 'message_secret', { frame: (joined, secret) => `${joined}~${secret}` }],
  ['the two secrets swapped', ['ecpay'], 'message_secret', { frame: ecpayFrame(HASH_IV, SECRET) }],
  ['the secret among the fields', ['custom'], 'message_secret', { frame: same, choose: (pairs) => [...filled(pairs), ['key', SECRET]] }],
  ['no secret in the message', [...PLAIN, 'iyzico'], 'message_secret', { frame: same }],
  ['another hash', but(ALL, 'payu-europe'), 'algorithm_other', { hash: 'sha384' }],
  ['an HMAC of the same message', PLAIN, 'algorithm_other', { kind: 'hmac' }],
  ['an HMAC in place of the secret', PLAIN, 'algorithm_other', { kind: 'hmac', hash: 'sha256', frame: same }],
  ['a plain hash of the same message', ['iyzico'], 'algorithm_other', { kind: 'plain' }],
  ['a plain hash with the secret last', ['payos', 'ecommpay'], 'algorithm_other', { kind: 'plain', frame: (joined, secret) => joined + secret }],
  ['a damaged secret', but(ALL, 'alipay'), 'key_damaged_there', { secret: `"${SECRET}"` }],
  ['an amount without its zero', [...LISTING, 'midtrans'], 'message_value', changing((pairs) => pairs.map(([name, value]) => [name, value.replace('150.50', '150.5')]))],
  ['an amount as it arrived', ['payu-latam'], 'message_value', { value: same }],
  ['an amount without decimals', ['payu-latam'], 'message_value', { value: (value) => value.replace('150.00', '150') }],
  ['a field left out', LISTING, 'message_fields', changing((pairs) => pairs.slice(1))],
  ['a parameter without the prefix', ['paytrail'], 'message_fields', changing((pairs) => [...pairs, ['shop', '7']])],
  ['values without names', ['ecpay', 'payos', 'custom'], 'message_form', { join: values('|') }],
  ['two faults of the fields', ['ecpay', 'payos'], ['message_empty_fields', 'message_order'], { choose: filled, sort: same }],
  ['a fault of the fields and one of the secret', ['ecpay'], ['key_damaged_there', 'message_order'], { secret: `${SECRET}\n`, sort: same }],
]

/** Everything that a diagnosis shows, reduced to what no escape or change of case alters. */
function shown({ findings, searches }) {
  const excerpts = searches.flatMap(({ comparison }) =>
    comparison ? [comparison.expected, comparison.matched] : [],
  )
  const texts = [
    JSON.stringify(findings.map((one) => one.finding ?? one)),
    ...excerpts.map(({ base64 }) => atob(base64)),
  ]
  return texts.join().toLowerCase()
}
const SECRET_PARTS = /qx7|lm2|zr9tk4wv|hn5|bd8yc3pj6fs1/
const provenCodes = ({ findings }) =>
  findings.map(({ finding }) => (finding.proven ? finding.code : 'unproven')).sort()

it.each(ALL)('finds nothing wrong with a sound request of %s', async (id) => {
  expect((await diagnoseGateway(id, 'request', {})).findings).toEqual([])
})

describe.each(['request', 'app'] as const)('the signature of the %s', (subject) => {
  it.each(ROWS)('proves %s, and shows no secret', async (_, ids, codes, fault) => {
    // Only a sender has Alipay's private key.
    for (const id of subject === 'app' ? but(ids, 'alipay') : ids) {
      const diagnosis = await diagnoseGateway(id, subject, typeof fault === 'function' ? fault(id) : fault)
      expect.soft(provenCodes(diagnosis), id).toEqual([codes].flat())
      expect.soft(shown(diagnosis), id).not.toMatch(SECRET_PARTS)
    }
  })

  it.each<GatewayId>(['ecpay', 'payu-latam'])(
    'of %s with another secret is put down to the secret',
    async (id) => {
      const { findings } = await diagnoseGateway(id, subject, { secret: 'another-secret', hash: 'md5' })
      const isOtherLength = subject === 'app' && id === 'ecpay'
      const code = isOtherLength ? 'algorithm_likely' : subject === 'app' ? 'app_unknown' : 'key_wrong'
      expect(findings.map(({ finding }) => [finding.code, finding.proven])).toEqual([[code, false]])
    },
  )
})

describe('the user’s own code', () => {
  it.each(but(LISTING, 'alipay'))('is shown to hash the signature that %s sent', async (id) => {
    const fault = changing((pairs) => [...pairs, [GATEWAYS[id].field, sign(id)]])(id)
    expect(provenCodes(await diagnoseGateway(id, 'app', fault))).toEqual(['message_own_signature'])
  })

  it.each<[GatewayId, string]>([
    ['ecpay', 'md5'],
    ['payu-latam', 'sha256'],
    ['payu-europe', 'sha256'],
  ])('does not pass with a hash that %s has, but did not use', async (id, hash) => {
    expect(provenCodes(await diagnoseGateway(id, 'app', { hash }))).toEqual(['algorithm_other'])
  })

  it.each([
    ['null as a word', 'a=null&b=true&c={"x":1,"y":2}', 'message_empty_fields'],
    ['no null', 'b=true&c={"x":1,"y":2}', 'message_empty_fields'],
    ['a boolean as a digit', 'a=&b=1&c={"x":1,"y":2}', 'message_value'],
    ['an object unsorted', 'a=&b=true&c={"y":2,"x":1}', 'message_value'],
  ])('is shown to hash %s', async (_, message, code) => {
    const hmac = (text: string) => createHmac('sha256', SECRET).update(text).digest('hex')
    const body = {
      data: { a: null, b: true, c: { y: 2, x: 1 } },
      signature: hmac('a=&b=true&c={"x":1,"y":2}'),
    }
    const { findings } = await diagnose({
      setup: setupFor({ provider: 'payos', secret: SECRET }),
      request: { ...requestOf('payos'), body: Buffer.from(JSON.stringify(body)) },
      atMs: 0,
      appSignature: hmac(message),
    })
    expect(findings).toMatchObject([{ code, proven: true }])
  })

  it.each([
    ['last', `API_AUTH21c-9SUCCESS${SECRET}`, 'message_secret', true],
    ['in lower case', `${SECRET}API_AUTH21c-9SUCCESS`.toLowerCase(), 'message_escaping', false],
    ['escaped', encodeURIComponent(`${SECRET}API_AUTH21c-9SUCCESS`), 'message_escaping', false],
  ])('is watched as it hashes the secret %s, which is not shown', (_, message, code, isCompared) => {
    const computations = [{ hash: 'sha256', key: Buffer.from(SECRET), message: Buffer.from(message) }]
    const handling = {
      request: requestOf('iyzico'),
      atMs: 0,
      status: 400,
      computations,
      strays: [],
      variables: [],
    }
    const { findings, comparison } = explainHandling(handling, [{ id: 'iyzico', options: {} }])!
    expect(findings).toMatchObject([{ code, proven: true }])
    expect(comparison !== null).toBe(isCompared)
    expect(shown({ findings, searches: [{ comparison }] })).not.toMatch(SECRET_PARTS)
  })
})

describe('a comparison', () => {
  it('has a mask where the escaped secret stands', async () => {
    const { searches } = await diagnoseGateway('ecpay', 'request', { sort: same })
    const matched = Buffer.from(searches[0].comparison!.matched.base64, 'base64').toString()
    expect(matched).toMatch(/^hashkey%3d•+%26status%3dpaid%26.*%26hashiv%3d•+$/)
  })

  it.each([SECRET, HASH_IV])('is left out if the sender also posts a secret as a field', async (secret) => {
    const diagnosis = await diagnoseGateway('ecpay', 'request', {}, [['Debug', secret]])
    expect(provenCodes(diagnosis)).toEqual(['message_fields'])
    expect(shown(diagnosis)).not.toMatch(SECRET_PARTS)
  })
})

describe('a match', () => {
  it.each<[string, GatewayId, Fault]>([
    ...PLAIN.map((id): [string, GatewayId, Fault] => ['no secret', id, { frame: same }]),
    ['an empty secret', 'midtrans', { secret: '' }],
    ['a word for the secret', 'custom', { secret: 'undefined' }],
    ['only the second secret', 'ecpay', { frame: ecpayFrame('', HASH_IV) }],
    ['another hash and no secret', 'liqpay', { hash: 'sha256', frame: same }],
    ['another order and no secret', 'custom', { sort: same, frame: same }],
    ['a plain hash for the HMAC', 'payos', { kind: 'plain' }],
    ['neither the key nor the secret', 'iyzico', { kind: 'plain', frame: same }],
  ])('with %s in %s is not authentic, and offers no fix', async (_, id, fault) => {
    const { findings, isForgeable } = await diagnoseGateway(id, 'request', fault)
    expect(isForgeable).toBe(true)
    expect(findings.filter(({ autoFix }) => autoFix)).toEqual([])
  })

  it.each<[string, GatewayId, Fault]>([
    ['as the key alone', 'midtrans', { kind: 'hmac', frame: same }],
    ['in the message alone', 'iyzico', { kind: 'plain' }],
  ])('with the secret %s is authentic', async (_, id, fault) => {
    expect((await diagnoseGateway(id, 'request', fault)).isForgeable).toBe(false)
  })

  it.each<[string, Fault]>([
    ['empty values', { choose: same }],
    ['order', { sort: ignoringCase }],
    ['escaped values', { value: encodeURIComponent }],
    ['case', { escape: (text) => text.toUpperCase() }],
    ['separators', { join: values('|') }],
    ['secret’s place', { frame: (joined, secret) => secret + joined }],
    ['HMAC', { kind: 'hmac' }],
  ])('offers a custom scheme the sender’s %s, which then verifies', async (_, fault) => {
    const { findings } = await diagnoseGateway('custom', 'request', fault)
    const scheme = { ...GATEWAYS.custom.options.scheme, ...findings[0].autoFix!['scheme'] }
    const setup = setupFor({ provider: 'custom', secret: SECRET, options: { scheme } })
    expect((await judge(setup, requestOf('custom', fault), 0)).verdict).toBe('valid')
  })
})
