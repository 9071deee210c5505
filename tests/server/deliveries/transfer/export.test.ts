import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { connect } from 'node:net'
import { buffer } from 'node:stream/consumers'
import { promisify } from 'node:util'
import { describe, expect, test } from 'vitest'
import { toCell } from '@/lib/deliveries/transfer/export/to-csv'
import { startApp } from '@/tests/support/app'
import { seed } from '@/tests/support/seed'
import { senderFor } from '@/tests/support/senders'
import { eachDatabase, onOwnServer, useProduct } from '@/tests/support/use-product'
import type { Outgoing } from '@/tests/support/wire'

const EVERY_BYTE = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte))

// prettier-ignore
const REQUESTS: [string, Outgoing, string?][] = [
  ['every byte', { body: EVERY_BYTE }],
  ['quotes and expansions', { body: `it's "$(echo x)" \`echo y\` $HOME \\n 100%s !! Grüße\n\n`, headers: [['X-A', `'; echo "$(echo z)" \\`], ["X-`b`'$c", '1']] }],
  ['an @ first', { body: '@missing-file' }],
  ['a dash first, CRLF and digits after an escape', { body: '-v\r\n\x0012%d\\' }],
  ['empty, repeated and non-ASCII headers', { body: 'x', headers: [['X-Empty', ''], ['x-twice', '1'], ['X-Twice', '2'], ['X-Latin', 'caf\xe9\ta'], ['Accept', '']] }],
  ['a body too long for an argument', { method: 'PUT', body: 'long '.repeat(250_000) }],
  ...onOwnServer<[string, Outgoing, string]>(['an odd target and no body', { method: 'GET' }, "/../a/%7e/./it's?x=[1-2]&y={a,b}&z=$HOME"]),
]

describe('one delivery', () => {
  const product = useProduct()
  const exported = async (id: string, query: string) =>
    (await product.call('GET', `/deliveries/${id}/export?${query}`)).body
  const without = (raw: string[], unwanted: RegExp) =>
    raw.flatMap((name, at) => (at % 2 === 0 && !unwanted.test(name) ? [[name, raw[at + 1]]] : []))

  describe.each(['bash', 'sh'])('as curl, run by %s', (shell) => {
    test.each(REQUESTS)('sends %s exactly', async (_, outgoing, suffix = '') => {
      const app = await startApp()
      const delivery = await product.deliver(await product.createEndpoint(), outgoing, suffix)
      const url = new URL(app.url).origin + delivery.target
      const running = promisify(execFile)(shell, { env: { PATH: process.env.PATH } as never })
      running.child.stdin!.end(await exported(delivery.id, `${new URLSearchParams({ format: 'curl', url })}`))
      await running

      const [{ method, target, rawHeaders, body }] = app.seen as [(typeof app.seen)[0]]
      const remade = /^(host|content-length)$/i
      expect([method, target, without(rawHeaders, remade)]).toEqual([
        delivery.method,
        delivery.target,
        without(delivery.headers.flat(), remade),
      ])
      expect(body.equals(Buffer.from(outgoing.body ?? ''))).toBe(true)
    })
  })

  test.each(
    onOwnServer(
      ['Content-Length: 3', 'a\x00\xff'],
      ['Transfer-Encoding: chunked', '3\r\na\x00\xff\r\n0\r\n\r\n'],
    ),
  )('as raw HTTP is what was on the wire, with %s', async (framing, body) => {
    const { slug } = await product.createEndpoint()
    const wire = Buffer.from(
      `POST /in/${slug}?a=%7e HTTP/1.1\r\nhOsT: x\r\nX-A: \xe9\r\nConnection: close\r\n${framing}\r\n\r\n${body}`,
      'latin1',
    )
    const socket = connect(Number(new URL(product.url).port), '127.0.0.1')
    await once(socket, 'connect')
    socket.write(wire)
    const id = /dlv_\w+/.exec((await buffer(socket)).toString())![0]
    expect(await exported(id, 'format=http')).toEqual(wire)
  })

  test('never holds a header that is a secret', async () => {
    const { id } = await product.deliver(await product.createEndpoint(), {
      headers: { 'X-Gitlab-Token': 'hushhush' },
    })
    const bulk = ['ndjson', 'har', 'csv'].map(
      async (format) => (await product.call('POST', '/deliveries/export', { format, ids: [id] })).body,
    )
    for (const file of await Promise.all([
      ...bulk,
      ...['curl', 'http', 'har'].map((format) => exported(id, `format=${format}`)),
    ])) {
      expect(file.toString()).toMatch(/POST/)
      expect(file.toString()).not.toMatch(/hushhush|•/)
    }
  })
})

eachDatabase((product) => {
  test('a filter is exported whole, oldest first, with its total', async () => {
    const { id: endpointId } = await product.createEndpoint()
    const rows = await seed(
      product,
      Array.from({ length: 4500 }, (_, at) => ({
        endpointId,
        verdict: at % 2 ? 'stale' : 'valid',
        body: `n${at}`,
      })),
    )
    const wanted = rows
      .filter(({ verdict }) => verdict === 'stale')
      .map(({ id }) => id)
      .sort()
    const get = (format: string, verdict = 'stale') =>
      product.call('GET', `/deliveries/export?format=${format}&verdict=${verdict}`)

    const ndjson = await get('ndjson')
    expect(ndjson.headers['hookproof-total']).toBe('2250')
    expect(
      ndjson.text
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line).id),
    ).toEqual(wanted)
    expect(
      JSON.parse((await get('HAR')).text).log.entries.map(
        (entry: { _hookproof: { id: string } }) => entry._hookproof.id,
      ),
    ).toEqual(wanted)
    expect((await get('csv')).text.match(/^dlv_\w+/gm)).toEqual(wanted)
    expect(JSON.parse((await get('har', 'unsigned')).text).log.entries).toEqual([])
  })

  test('CSV has the amount as sent, and a sender’s formula as text', async () => {
    const { settings, event } = senderFor('payporter')
    const { id } = await product.deliver(await product.createEndpoint(settings), await event({ id: '=1+1' }))
    const { text } = await product.call('POST', '/deliveries/export', { format: 'csv', ids: [id] })
    expect(text).toMatch(/^\ufeffid,receivedAt,.*\r\ndlv_.*,'=1\+1,.*,349\.90,TRY,SUCCESS,ord-88,\r\n$/)
  })
})

test.each([
  ['=A1', "'=A1"],
  ['+1', "'+1"],
  ['-2+3', "'-2+3"],
  ['@SUM(A1)', "'@SUM(A1)"],
  ['＝A1', "'＝A1"],
  ['  =A1', `"'  =A1"`],
  ['\tx', `"'\tx"`],
  ['a;=A1', `"a;'=A1"`],
  ['a",=A1', '"a"",=A1"'],
  ['ord-1', 'ord-1'],
])('the CSV cell for %j is %j', (value, cell) => expect(toCell(value)).toBe(cell))
