import { brotliCompressSync, gzipSync } from 'node:zlib'
import { beforeAll, expect, test } from 'vitest'
import { indexed, listIds } from '@/tests/support/seed'
import { senderFor } from '@/tests/support/senders'
import { eachDatabase } from '@/tests/support/use-product'
import type { Outgoing } from '@/tests/support/wire'

const json = (note: string) => ({ body: JSON.stringify({ note }) })
const typed = (type: string, body: string | Buffer) => ({ headers: { 'Content-Type': type }, body })
const FORM = 'application/x-www-form-urlencoded'

// What is sent, what finds it, and what must not.
// prettier-ignore
const CASES: [string, Outgoing & { suffix?: string }, string[], string[]][] = [
  ['a reference', json('order ord_17 paid'), ['ord_17', 'ORD_17', '17', 'paid order', ' "ord_17", '], ['ord_1', 'ord_170', 'ord-17', 'ord_18 of 17', 'paid unpaid']],
  ['words that only look like one', json('ord_18 of 17, ord 17'), ['ord_18'], ['ord_17']],
  ['an e-mail address', json('Ana.Lee+eu@shop.example'), ['ana.lee+eu@shop.example', '@shop.example', 'ana.lee', 'lee'], ['ana@shop.example', 'ana.lee+eu@shop.ex']],
  ['a UUID', json('0b9f6c1e-77aa-4d10-9c3b-5e2f8a41d6c7'), ['0B9F6C1E-77AA-4D10-9C3B-5E2F8A41D6C7', '0b9f6c1e', '5e2f8a41d6c7'], ['0b9f6c1e-4d10']],
  ['a long id, by its start', json('pi_3NxQe2LkdIwHu7ix0a1b2c3d'), ['pi_3NxQe2Lk', 'pi_3NxQe2LkdIwHu7ix0', '3nxqe2lkdiwhu7ix0a1b2c3d'], ['ch_3NxQe2Lk', 'pi_3NxQe2LkdIwHu7ix0a1b2c3e']],
  ['a number with letters before it', json('INV20417'), ['inv20417', '20417'], ['inv2041']],
  ['numbers as written', { body: '{"id":9007199254740993,"amount":4000.0,"status":"failed","last":"ok"}' }, ['9007199254740993', '4000.0', '"status":"failed"', 'status:failed'], ['9007199254740992', 'status:ok']],
  ['an address among others', json('10.0.0.5 via 172.0.0.1'), ['10.0.0.5'], ['10.0.0.1']],
  ['any letter case and normal form', json('Straße ΟΔΌΣ İstanbul Zoe\u0308 ＡＢＣ１２ zero\u200bwidth'), ['STRASSE', 'οδός', 'istanbul', 'ZOË', 'abc12', 'zerowidth'], ['zoe']],
  ['scripts without spaces', json('支付成功了 ☕'), ['成功', '☕'], ['功成']],
  ['JSON escapes', { body: String.raw`{"a":"M\u00fcller\nline \ud83d\ude80 a\/b C:\\new"}` }, ['müller', String.raw`M\u00fcller`, 'line', '🚀', 'a/b', 'new'], ['nline', 'u00fcller']],
  ['JSON inside a string', json(JSON.stringify({ inner: JSON.stringify({ who: 'one\ntwo' }) })), ['two'], ['ntwo']],
  ['a form', typed(FORM, 'to=ana%40shop.example&name=Zo%C3%AB+Lee&p=%7B%22a%22%3A%22%5Cu00e9t%5Cu00e9%22%7D'), ['ana@shop.example', 'ana%40shop.example', 'zoë lee', 'été'], ['40shop']],
  ['XML', typed('text/xml', '<a n="M&#252;ller">Tom&amp;Jerry</a>'), ['müller', 'jerry'], ['amp']],
  ['multipart', typed('multipart/form-data; boundary=b', '--b\r\nContent-Disposition: form-data; name="f"; filename="bill.txt"\r\n\r\ninside\r\n--b--\r\n'), ['inside', 'bill.txt'], ['disposition']],
  ['a declared charset', typed('text/plain; charset=koi8-r', Buffer.from([0xed, 0xc9, 0xd2])), ['МИР'], []],
  ['Latin-1 that does not say so', { body: Buffer.from('café crème', 'latin1') }, ['crème'], ['cr']],
  ['UTF-16', { body: Buffer.from('\ufeff{"a":"wide"}', 'utf16le') }, ['wide'], ['w']],
  ['gzip', { body: gzipSync('squeezed '.repeat(9)) }, ['squeezed'], []],
  ['Brotli', { headers: { 'Content-Encoding': 'br' }, body: brotliCompressSync('pressed '.repeat(9)) }, ['pressed'], []],
  ['text within binary', { body: Buffer.from('\x00\xff\x01ref_5521\x00\xfe\xfd', 'latin1') }, ['ref_5521'], []],
  ['path, headers and peer', { suffix: '/caf%C3%A9?ref=a%2Fb', headers: { 'X-Trace': 'tr-99' } }, ['café', 'a/b', 'tr-99', 'x-trace', '127.0.0.1'], []],
  ['no secret header', { headers: { 'X-Gitlab-Token': 'hushhush', Authorization: 'Bearer quietquiet', Cookie: 's=crumb' } }, ['x-gitlab-token'], ['hushhush', 'quietquiet', 'crumb']],
  ['a phrase far into a body of repeats', json(`${'ord_1 '.repeat(20_000)} ord_2`), ['ord_2'], ['ord_3']],
  ['only the start of a large body', { body: `early ${'x '.repeat(140_000)} late` }, ['early'], ['late']],
  ['operators as words', json('this AND that'), ['this AND that', '(this*', "that' --"], ['this OR other', 'this NOT other', 'thi*', 'thi:*', '%', '_', '\\', '"', '=b0', '{a,b}', 'NEAR(this that)']],
]

// Of the cases above: what finds one with `match=prefix`, and what must not.
// prettier-ignore
const PREFIXES: [string, string[], string[]][] = [
  ['a reference', ['ord_1', 'ORD_', 'order pai', 'o'], ['"ord_1"', 'ord-1', 'pai order', 'rder', 'pai pai']],
  ['an e-mail address', ['ana.le', 'ana.lee+eu@shop.ex'], ['ana.lee+eu@shop.examples']],
  ['a long id, by its start', ['pi_3N', '3nxq'], ['ch_3N', 'pi_3Ny']],
  ['a number with letters before it', ['inv204', '204'], ['0417']],
  ['any letter case and normal form', ['STRASS', 'οδό', 'İst'], ['zoe']],
  ['no secret header', [], ['hush', 'quiet', 'crum']],
]

eachDatabase((product) => {
  const sent = new Map<string, { id: string; endpointId: string }>()
  beforeAll(async () => {
    for (const [name, { suffix, ...outgoing }] of CASES)
      sent.set(name, await product.deliver(await product.createEndpoint(), outgoing, suffix))
    await indexed(product)
  }, 120_000)

  test.each(CASES)('finds %s', async (name, _, hits, misses) => {
    const { id, endpointId } = sent.get(name)!
    for (const q of [...hits, id]) expect(await listIds(product, { endpointId, q }), q).toEqual([id])
    for (const q of misses) expect(await listIds(product, { endpointId, q }), q).toEqual([])
  })

  test.each(PREFIXES)('finds %s by the start of the last word', async (name, hits, misses) => {
    const { id, endpointId } = sent.get(name)!
    const find = (q) => listIds(product, { endpointId, q, match: 'prefix' })
    for (const q of hits) expect(await find(q), q).toEqual([id])
    for (const q of misses) expect(await find(q), q).toEqual([])
  })

  test('a deletion takes a prefix only when asked, and never `match` alone', async () => {
    const endpoint = await product.createEndpoint()
    await product.deliver(endpoint, json('ORD-467194'))
    await indexed(product)
    const remove = (filter) => product.api('POST', '/deliveries/deletions', { filter })
    const refusal = await product.problem('POST', '/deliveries/deletions', { filter: { match: 'prefix' } })
    expect(refusal.errors[0].path).toBe('filter.match')
    expect(await remove({ q: 'ord-4671' })).toEqual({ deleted: 0 })
    expect(await remove({ q: 'ord-4671', match: 'prefix' })).toEqual({ deleted: 1 })
  })

  test.each([
    ['a reference', 'paid ORD_1', '{"note":"order [ord_1]7 paid"}'],
    ['words that only look like one', '"17"', '{"note":"ord_18 of [17], ord 17"}'],
    ['a number with letters before it', '204', '{"note":"INV[204]17"}'],
    ['numbers as written', 'status:fail', '93,"amount":4000.0,"[status":"fail]ed","last":"ok"}'],
    ['a form', 'ana%40shop', 'to=[ana@shop].example&name=Zoë Lee&p={"a":"été"}'],
    ['path, headers and peer', 'tr-9', 'X-Trace [tr-9]9'],
    ['no secret header', 'x-gitlab', '[X-Gitlab]-Token ••••••••'],
  ])('shows what matched in %s', async (name, q, shown) => {
    const query = { endpointId: sent.get(name)!.endpointId, q, match: 'prefix', expand: 'excerpt' }
    const [{ excerpt }] = (await product.api('GET', `/deliveries?${new URLSearchParams(query)}`)).data
    expect(`${excerpt.before}[${excerpt.match}]${excerpt.after}`).toBe(shown)
  })

  test('finds an encrypted body’s text once its key is added and it is verified again', async () => {
    const { settings, event } = senderFor('upay')
    const endpoint = await product.createEndpoint({ ...settings, options: {} })
    const { id } = await product.deliver(endpoint, await event({ note: 'Bäckerei\nref_771' }))
    await indexed(product)
    expect(await listIds(product, { q: 'ref_771' })).toEqual([])

    await product.api('PATCH', `/endpoints/${endpoint.id}`, { options: settings.options })
    await product.api('POST', `/deliveries/${id}/verifications`)
    await indexed(product)
    expect(
      await listIds(product, { q: 'bäckerei ref_771', verdict: 'valid', eventType: 'CC_CONSUME' }),
    ).toEqual([id])
    const [{ excerpt }] = (await product.api('GET', '/deliveries?q=ref_771&expand=excerpt')).data
    expect(excerpt.before).toMatch(/Bäckerei $/)
  })

  test('says how much of a body it covers', async () => {
    expect(await product.api('GET', '/search/status')).toEqual({ behind: 0, coveredBodyBytes: 262_144 })
  })
})
