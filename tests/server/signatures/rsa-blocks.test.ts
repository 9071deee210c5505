import { constants, createHmac, generateKeyPairSync, publicEncrypt, randomBytes } from 'node:crypto'
import { compactDecrypt } from 'jose'
import { expect, test } from 'vitest'
import { openRsaBlocks } from '@/lib/signatures/scheme/rsa-blocks'
import { startApp } from '@/tests/support/app'
import { rsaPair, senderFor } from '@/tests/support/senders'
import { useProduct } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'

const product = useProduct()
const PKCS1 = { padding: constants.RSA_PKCS1_PADDING }
// The two bytes of a letter are cut apart at the end of a block.
const PLAINTEXT = JSON.stringify({
  event: 'CC_CONSUME',
  detail: { orderNo: 'needle7', note: 'ü'.repeat(300) },
})
const EDITED = JSON.stringify({ event: 'CC_REFUND', note: 'x'.repeat(400) })

function blocksOf(options, key = rsaPair().publicKey) {
  const bytes = Buffer.from(PLAINTEXT)
  const starts = Array.from({ length: Math.ceil(bytes.length / 117) }, (_, index) => index * 117)
  return starts.map((start) => publicEncrypt({ key, ...options }, bytes.subarray(start, start + 117)))
}
const joined = (blocks) => Buffer.concat(blocks).toString('base64')

async function deliver(body, givenSecret?) {
  const { settings, secret } = senderFor('upay')
  const time = String(Date.now())
  const signature = createHmac('sha256', givenSecret ?? secret)
    .update(`CC_CONSUME|${time}|${body}`)
    .digest('base64')
  const headers = { 'X-UPA-TIMESTAMP': time, 'X-UPA-SIGN': signature }
  return product.deliver(await product.createEndpoint(settings), { headers, body })
}

async function replayEdited({ id }, signing) {
  const app = await startApp()
  await product.api('POST', `/deliveries/${id}/replays`, { url: app.url, signing, bodyBase64: btoa(EDITED) })
  return JSON.parse(app.seen[0].body)
}

test.each([
  ['PKCS#1 v1.5', () => joined(blocksOf(PKCS1))],
  ['OAEP with SHA-1', () => joined(blocksOf({ oaepHash: 'sha1' }))],
  ['OAEP with SHA-256', () => joined(blocksOf({ oaepHash: 'sha256' }))],
  ['line breaks', () => joined(blocksOf(PKCS1)).replace(/.{76}/g, '$&\r\n')],
  [
    'each block encoded alone',
    () =>
      blocksOf(PKCS1)
        .map((block) => block.toString('base64'))
        .join(''),
  ],
  ['a wrapper', () => JSON.stringify({ payload: joined(blocksOf(PKCS1)) }).replaceAll('/', '\\/')],
])('UPay’s plain RSA blocks are opened and searched: %s', async (_name, makeBody) => {
  const { id, verdict, answer, objectId, endpointId } = await deliver(makeBody())
  expect([verdict, answer.text, objectId]).toEqual(['valid', 'SUCCESS', 'needle7'])
  expect((await product.call('GET', `/deliveries/${id}/plaintext`)).text).toBe(PLAINTEXT)
  await eventually(
    async () => (await product.api('GET', `/deliveries?q=detail&endpointId=${endpointId}`)).data[0],
  )
})

test('the reason names what nothing opens, and the reply does not tell whether it was opened', async () => {
  const { publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 })
  const refused = [
    await deliver(joined(blocksOf(PKCS1)), 'another secret'),
    await deliver(joined(blocksOf(PKCS1, publicKey))),
    await deliver(randomBytes(300).toString('base64')),
    await deliver(joined(Array(65).fill(blocksOf(PKCS1)[0]))),
  ]
  expect(refused).toMatchObject([
    { reason: 'signature_mismatch' },
    { reason: 'body_undecryptable', reasonText: expect.stringContaining('the size of plain RSA blocks') },
    { reason: 'body_format', reasonText: expect.stringContaining('bare base64') },
    { reason: 'body_format', reasonText: expect.stringContaining('16 KiB at most') },
  ])
  expect(new Set(refused.map(({ answer }) => `${answer.status} ${answer.text}`)).size).toBe(1)
})

test.each(['fresh', 'original'])(
  'an edited replay keeps the wrapper and the cipher, with %s signing',
  async (signing) => {
    const blocks = await deliver(JSON.stringify({ payload: joined(blocksOf(PKCS1)), version: 2 }))
    const { payload, version } = await replayEdited(blocks, signing)
    const opened = await openRsaBlocks(Buffer.from(payload, 'base64'), rsaPair().privateKey)
    expect([version, opened.padding, String(opened.plaintext)]).toEqual([2, 'pkcs1', EDITED])

    const jwe = await deliver(JSON.stringify({ payload: (await senderFor('upay').event()).body }))
    const { plaintext } = await compactDecrypt(
      (await replayEdited(jwe, signing)).payload,
      rsaPair().privateKey,
    )
    expect(String(Buffer.from(plaintext))).toBe(EDITED)
  },
)
