import { createHmac } from 'node:crypto'
import { describe, expect, it } from 'vitest'
import { setupFor } from '@/lib/deliveries/debug/setup-for'
import { diagnose } from '@/lib/signatures/diagnosis/diagnose'
import {
  AT_MS,
  COMPACT,
  findingsOf,
  inputOf,
  ORDER,
  provenCodes,
  SECRET,
  URL,
  type Story,
} from './faulty-sender'
import { proves } from './proves'

const hmac = (text: string) => createHmac('sha256', SECRET).update(text).digest('hex')

/** A scheme that signs two fields of a form. */
async function fieldFindings(sent: string[], signed: string[], message = '{form:amount}|{form:note}') {
  const scheme = { algorithm: 'hmac-sha256', signature: { form: 'sig', encoding: 'hex' }, message }
  const form = new URLSearchParams({ amount: sent[0]!, note: sent[1]!, sig: hmac(signed.join('|')) })
  const { findings } = await diagnose({
    setup: setupFor({ provider: 'custom', secret: SECRET, options: { scheme } }),
    request: { method: 'POST', url: URL, headers: [], body: Buffer.from(String(form)) },
    atMs: AT_MS,
  })
  return findings
}

describe('one signed value that was changed', () => {
  it.each([
    [['63.0', '7'], ['63.00', '7'], 'amount with two decimals (63.00, where 63.0 arrived)'],
    [['63.50', 'a'], ['63.5', 'a'], 'without trailing zeros'],
    [['19.99', 'a'], ['1999', 'a'], 'in cents'],
    [['5', 'a'], ['0.05', 'a'], 'in whole units'],
    [['1', '{&quot;a&quot;:1}'], ['1', '{"a":1}'], 'note without the HTML escapes'],
    [['1', 'R&B'], ['1', 'R&amp;B'], 'note with HTML escapes'],
    [['1', 'thanh toán 1'], ['1', 'thanh+to%C3%A1n+1'], 'URL-encoded'],
    [['1,5', 'a b'], ['1%2C5', 'a%20b'], 'each of the fields amount and note in its URL-encoded form'],
    [['1', 'a%40b'], ['1', 'a@b'], 'decoded once more'],
  ])('is proven when %j was signed as %j', async (sent, signed, words) => {
    expect(await fieldFindings(sent, signed)).toMatchObject([
      { code: 'message_value', proven: true, summary: expect.stringContaining(words) },
    ])
  })

  it('is not proven for another amount', async () => {
    expect(await fieldFindings(['63.00', 'a'], ['64.00', 'a'])).toMatchObject([{ code: 'key_wrong' }])
  })
})

it('advises a custom scheme only where one can describe the sender', async () => {
  const [swapped] = await fieldFindings(['1', 'a'], ['a', '1'])
  expect(swapped).toMatchObject({ code: 'message_parts', fix: expect.not.stringContaining('custom') })
  const [keyless] = await findingsOf('github', { signs: { key: btoa } })
  expect(keyless!.fix).not.toContain('custom')
  const [otherHash] = await findingsOf('shopify', { signs: { hash: 'sha512' } })
  expect(otherHash!.fix).toContain('custom scheme')
})

const HOOK = 'https://pay.example.org/webhooks/sms?shop=7'
const REPEATED = 'To=b&To=a&Body.Text=hi&Price=1.50'
const hashes = (fields: string, body = REPEATED): Story => ({
  signs: { url: HOOK, body, parts: () => [HOOK, body === REPEATED ? 'Body.TexthiPrice1.50ToaTob' : 'Toa'] },
  app: { parts: () => [HOOK, fields] },
})

proves('a form that is signed field by field', [
  ['repeated values unsorted', 'twilio', hashes('Body.TexthiPrice1.50TobToa'), 'message_form'],
  ['only the first repeated value', 'twilio', hashes('Body.TexthiPrice1.50Tob'), 'message_form'],
  ['repeated values joined', 'twilio', hashes('Body.TexthiPrice1.50Tob,a'), 'message_form'],
  ['PHP’s names', 'twilio', hashes('Body_TexthiPrice1.50ToaTob'), 'message_form'],
  ['a number parsed', 'twilio', hashes('Body.TexthiPrice1.5ToaTob'), 'message_value'],
  ['the query merged in', 'twilio', hashes('Toashop7', 'To=a'), 'message_fields'],
  ['Rails’ route', 'twilio', hashes('Toaactionsmscontrollerwebhooksshop7', 'To=a'), 'message_fields'],
  [
    'Rails’ resource',
    'twilio',
    hashes('Toaactioncreatecontrollerwebhooks/smsshop7', 'To=a'),
    'message_fields',
  ],
  [
    'fields added on the way',
    'twilio',
    { signs: { body: 'To=a' }, body: 'To=a&controller=x&action=y' },
    'message_fields',
  ],
])

it('proves Rails’ params hashed in place of a JSON body', async () => {
  const body = JSON.stringify({ ...ORDER, shop: '7', controller: 'webhooks', action: 'sms', webhook: ORDER })
  expect(await provenCodes('github', { signs: { url: HOOK }, app: { body } })).toEqual(['body_fields'])
})

describe('a signed URL', () => {
  const sent = 'https://pay.example.org/in?to=%2B1%2C2&from=sip%3Aa%40b&x=a%2Fb&y=c:d'
  it.each([
    sent.replace('%40', '@'),
    sent.replace('%2C', ',').replace('%2F', '/'),
    sent.replace(':d', '%3Ad'),
  ])('is proven as %s', async (url) => {
    expect(await findingsOf('square', { signs: { url }, url: sent })).toMatchObject([
      { code: 'url_other', proven: true, summary: expect.stringContaining('escaped') },
    ])
  })

  it('is proven with the credentials of the Authorization header, which are not shown', async () => {
    const diagnosis = await diagnose(
      inputOf('twilio', {
        signs: { url: URL.replace('//', '//shop:p%40ssword@') },
        url: URL,
        headers: (sent) => ({ ...sent, Authorization: `Basic ${btoa('shop:p@ssword')}` }),
      }),
    )
    expect(diagnosis).toMatchObject({
      findings: [{ code: 'url_other', proven: true }],
      searches: [{ comparison: null }],
    })
    expect(JSON.stringify(diagnosis)).not.toContain('ssword@')
  })
})

describe('the order of keys in a body that is too large to permute', () => {
  const rows = Array.from({ length: 200 }, (_, index) => ({
    sku: `s-${index}`,
    price: index,
    note: 'é/x',
    qty: 1,
  }))
  const order = { id: 'e1', type: 'paid', rows, created: 1, live: true, mode: 'x', api: 2 }
  const { created, ...others } = order
  const nestedSorted = { ...order, rows: rows.map((row) => Object.fromEntries(Object.entries(row).sort())) }
  // By String.hashCode, as a HashMap of 16 buckets gives them.
  const inHashMap = { mode: 'x', created, id: 'e1', api: 2, type: 'paid', rows, live: true }

  it.each([
    ['one key moved', { ...others, created }],
    ['nested keys sorted', nestedSorted],
    ['a Java HashMap', inHashMap],
  ])('is proven for %s', async (_, signed) => {
    const findings = await findingsOf('uqpay', {
      signs: { body: JSON.stringify(signed) },
      body: JSON.stringify(order),
    })
    expect(findings).toMatchObject([
      { code: 'body_json', proven: true, summary: expect.stringContaining('order') },
    ])
  })

  it('leaves room for a pair of everyday faults at 10 KB', async () => {
    const body = JSON.stringify(order)
    const story = { signs: { body: JSON.stringify(order, null, 4), key: (secret) => `${secret}\r` }, body }
    expect(await provenCodes('uqpay', story)).toEqual(['body_json', 'key_damaged_there'])
  })

  it('is named where RSA shows that the key is right', async () => {
    const signed = Object.fromEntries([...'kcxaqmbzetu'].map((name) => [name, 1]))
    const body = JSON.stringify(signed, Object.keys(signed).sort())
    expect(await findingsOf('ubiqpay', { signs: { body: JSON.stringify(signed) }, body })).toMatchObject([
      { code: 'body_changed', proven: false, notes: [expect.stringContaining('reordered')] },
    ])
  })
})

describe('the shape of a signature', () => {
  const signed = (digest: Buffer) => BigInt.asIntN(256, BigInt(`0x${digest.toString('hex')}`)).toString(16)
  const unpadded = (digest: Buffer) => [...digest].map((byte) => byte.toString(16)).join('')
  /** A body whose digest starts with these digits. */
  function bodyFor(start: string) {
    let count = 0
    while (!hmac(`${COMPACT}${count}`).startsWith(start)) count++
    return `${COMPACT}${count}`
  }

  it.each([
    ['f', signed],
    ['0', signed],
    ['0', unpadded],
  ])(
    'proves a digest that starts with %s written wrongly, by the sender or the app',
    async (start, write) => {
      const body = bodyFor(start)
      expect(await provenCodes('github', { signs: { body, write } })).toEqual(['encoding_other'])
      expect(await provenCodes('github', { signs: { body }, app: { write } })).toEqual(['encoding_other'])
    },
  )

  it.each([
    [{ hash: 'sha1' }, 'algorithm_likely'],
    [{ write: () => `-${'7a'.repeat(32)}` }, 'encoding_likely'],
    [{ write: () => '7'.repeat(63) }, 'encoding_likely'],
  ])('is blamed before a secret that is wrong too (%#)', async (fault, code) => {
    const wrong = { ...fault, key: () => 'another' }
    expect(await findingsOf('github', { signs: wrong })).toMatchObject([{ code, proven: false }])
    expect(await findingsOf('github', { app: wrong })).toMatchObject([{ code, subject: 'app' }])
  })
})
