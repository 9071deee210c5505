import fc from 'fast-check'
import { expect, test } from 'vitest'
import { splitEntries } from '@/lib/deliveries/transfer/import/split-entries'
import { splitLines } from '@/lib/deliveries/transfer/import/split-lines'
import { startApp } from '@/tests/support/app'
import { inDatabase, indexed, listIds, seededRandom } from '@/tests/support/seed'
import { senderFor } from '@/tests/support/senders'
import { eachDatabase } from '@/tests/support/use-product'
import { exchange } from '@/tests/support/wire'

const record = (more: object = {}) =>
  JSON.stringify({
    receivedAt: '2025-05-01T10:00:00Z',
    method: 'POST',
    url: 'https://shop.example/hook',
    headers: [],
    body: 'Grüße',
    ...more,
  })

const har = (...requests: object[]) =>
  JSON.stringify(
    {
      log: {
        pages: [{ title: '"entries": [ {' }],
        entries: requests.map((request) => ({
          startedDateTime: '2025-05-01T12:00:00.123+02:00',
          request: { method: 'POST', url: 'https://shop.example/hook?a=1#top', headers: [], ...request },
          response: {
            status: 200,
            headers: [{ name: 'set-cookie', value: 'hookproof_session=ours' }],
            content: { text: 'b2s=', encoding: 'base64' },
          },
        })),
      },
    },
    null,
    2,
  )

eachDatabase(
  (product) => {
    async function upload(body: string | Buffer, endpointId = '') {
      const headers = { Authorization: `Bearer ${product.token}` }
      const { status, text } = await exchange(
        product.url,
        `/api/v1/deliveries/imports?endpointId=${endpointId}`,
        { headers, body },
      )
      return { status, ...JSON.parse(text) }
    }
    const exportOf = async (endpointId: string, format = 'ndjson') =>
      (await product.call('GET', `/deliveries/export?format=${format}&endpointId=${endpointId}`)).text
    const recordsOf = async (endpointId: string) =>
      (await exportOf(endpointId))
        .split('\n')
        .filter(Boolean)
        .map((line) => JSON.parse(line))

    test.each(['ndjson', 'har'])('a round trip through %s keeps every byte', async (format) => {
      const { settings, event } = senderFor('uqpay')
      const [source, copy] = [await product.createEndpoint(settings), await product.createEndpoint(settings)]
      for (const body of [Buffer.from([0, 0xff, 0xfe, 13, 10]), '\ufeff{"a":4000.0}\r\n\0\u2028', '']) {
        const signed = await event({ body })
        const odd: [string, string][] = [
          ['x-twice', '1'],
          ['X-Twice', 'caf\xe9'],
          ['X-Empty', ''],
        ]
        await product.deliver(
          source,
          { body, headers: [...Object.entries(signed.headers), ...odd] },
          '/%7e/../x?q=a+b#c',
        )
      }
      const report = await upload(await exportOf(source.id, format), copy.id)
      expect(report).toEqual({
        status: 200,
        format,
        imported: 3,
        verdicts: { valid: 3 },
        skipped: 0,
        errors: [],
        warnings: [],
      })
      const same = { id: expect.any(String), endpointId: copy.id, origin: 'import' }
      expect(await recordsOf(copy.id)).toEqual(
        (await recordsOf(source.id)).map((each) => ({ ...each, ...same })),
      )
    })

    test('an import is verified at its own time, is searchable, claims no event and is not forwarded', async () => {
      const [{ settings, event }, app] = [senderFor('payporter'), await startApp()]
      const endpoint = await product.createEndpoint({ ...settings, forward: { url: app.url } })
      const lineAt = async (time: string) => {
        const { headers, body } = await event({ id: 'pay_1', atMs: Date.parse(time) })
        return record({ headers: Object.entries(headers), body, verdict: 'valid', endpointId: endpoint.id })
      }
      const report = await upload(
        `${await lineAt('2025-05-01T10:00:00Z')}\n${await lineAt('2025-05-01T08:00:00Z')}`,
      )
      expect(report.verdicts).toEqual({ valid: 1, stale: 1 })
      expect((await recordsOf(endpoint.id)).map(({ forwarding }) => forwarding)).toEqual([null, null])
      expect(await product.deliver(endpoint, await event({ id: 'pay_1' }))).toMatchObject({
        verdict: 'valid',
        duplicateOf: null,
      })
      await indexed(product)
      expect(await listIds(product, { q: 'pay_1', origin: 'import' })).toHaveLength(2)
    })

    const wide = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le')
    const SAVINGS: Record<string, (text: string) => string | Buffer> = {
      'a byte-order mark': (text) => `\ufeff${text}`,
      'UTF-16': wide,
      'big-endian UTF-16': (text) => wide(text).swap16(),
      'UTF-16 without a mark': (text) => wide(text).subarray(2),
      'CRLF and blank lines': (text) => `\r\n${text.replaceAll('\n', ' \r\n\r\n')}\r\n \r\n`,
    }
    test.each(Object.entries(SAVINGS))('a file saved with %s gives the same', async (_, save) => {
      const { id } = await product.createEndpoint()
      for (const text of [`${record()}\n${record()}`, har({ postData: { text: 'Grüße' } })])
        await upload(save(text), id)
      expect(
        (await recordsOf(id)).map(({ bodyBase64 }) => Buffer.from(bodyBase64, 'base64').toString()),
      ).toEqual(['Grüße', 'Grüße', 'Grüße'])
    })

    test('a bad record is reported by its line, and the others are imported', async () => {
      const bad: [string | Buffer, RegExp][] = [
        ['{"receivedAt":', /not JSON/],
        [record({ receivedAt: '2025-05-01 10:00:00' }), /receivedAt: .*zone/],
        [record({ receivedAt: '2999-01-01T00:00:00Z' }), /future/],
        [record({ method: undefined }), /method: It is missing/],
        [record({ body: undefined }), /neither/],
        [record({ bodyBase64: '$$$' }), /not base64/],
        [record({ headers: [['X-A', 'a\r\nX-B: b']] }), /headers\.0\.1: .*line breaks/],
        [record({ url: 'https://a/\0' }), /control character/],
        [record({ url: 'file:///etc/hosts' }), /Only http/],
        [record({ body: 'x'.repeat(5001) }), /over 5,000 bytes/],
        [Buffer.from(record(), 'latin1'), /not UTF-8/],
        [record({ body: 'x'.repeat(17_000_000) }), /record is over/],
      ]
      const lines = [record(), '', ...bad.map(([line]) => line), record()]
      const report = await upload(
        Buffer.concat(lines.flatMap((line) => [Buffer.from(line), Buffer.from('\r\n')])),
        (await product.createEndpoint()).id,
      )
      expect(report).toMatchObject({ imported: 2, skipped: bad.length })
      expect(report.errors).toEqual(
        bad.map(([, message], at) => ({ place: `line ${at + 3}`, message: expect.stringMatching(message) })),
      )
      expect((await upload(record())).errors[0].message).toMatch(/names no endpoint/)
    })

    test('a browser’s HAR is read for what it holds, and Hookproof’s cookie is not stored', async () => {
      const { id } = await product.createEndpoint()
      const headers = Object.entries({
        ':authority': 'shop.example',
        ':method': 'POST',
        cookie: 'a=1; hookproof_session=ours',
      })
      const file = har(
        { headers: headers.map(([name, value]) => ({ name, value })), postData: { text: '{}' } },
        { postData: { params: [{ name: 'a', value: 'b c' }] } },
        { bodySize: 12 },
        { url: 'data:text/plain,x' },
        { method: 'GET' },
      )
      const report = await upload(file.slice(0, -60), id)
      expect(report.errors.map(({ place }: { place: string }) => place)).toEqual([
        'entry 3',
        'entry 4',
        'entry 5',
      ])
      expect(report.warnings).toEqual([{ place: 'entry 2', message: expect.stringMatching(/encoded again/) }])
      expect((await recordsOf(id))[0]).toMatchObject({
        receivedAt: '2025-05-01T10:00:00.123Z',
        target: '/hook?a=1',
        headers: [
          ['host', 'shop.example'],
          ['cookie', 'a=1'],
        ],
        reply: { status: 200, body: 'ok' },
      })
      const stored = await inDatabase(product, (sql) =>
        sql.all('SELECT "headers", "reply" FROM "DeliveryContent"'),
      )
      expect(JSON.stringify(stored)).not.toContain('ours')
    })

    test.each([
      ['', /empty/],
      ['id,receivedAt\r\n', /neither NDJSON nor HAR/],
      ['[\n{}]', /one delivery to a line/],
      [Buffer.from([0x1f, 0x8b, 8, 0]), /compressed/],
    ])('the file %j is refused with its cause', async (file, detail) => {
      expect(await upload(file)).toMatchObject({
        status: 400,
        code: 'unreadable_file',
        detail: expect.stringMatching(detail),
      })
    })

    test('another inspector’s list is imported, with what it lost', async () => {
      const { id } = await product.createEndpoint()
      const item = (body) => ({
        created_at: '2026-03-05T12:00:00Z',
        data: { headers: { 'x-signature': 'a' }, body },
      })
      const file = JSON.stringify({ models: [item('{"a": 1}'), item({ a: 1 })] }, null, 2)
      expect(await upload(file, id)).toMatchObject({
        format: 'requests',
        imported: 2,
        warnings: [{ place: 'request 2', message: expect.stringContaining('rebuilt') }],
      })
    })

    test('a rebuilt body is confirmed by its signature, or else blames neither a relay nor the secret', async () => {
      const { settings, event } = senderFor('wipay')
      const { id } = await product.createEndpoint(settings)
      const data = { amount: 5, lines: [1] }
      const sent = [
        JSON.stringify(data, null, 2),
        JSON.stringify(data, null, 4),
        '{"amount":5 ,  "lines":[1 ]}',
      ]
      const items = []
      for (const body of sent) items.push({ headers: (await event({ body })).headers, body: data })
      expect((await upload(JSON.stringify(items), id)).verdicts).toEqual({ valid: 1, mismatch: 2 })

      // Verifying again replaces a delivery's checks.
      await product.api('POST', `/endpoints/${id}/verifications`, {})
      const { data: failed } = await product.api('GET', `/deliveries?endpointId=${id}&verdict=mismatch`)
      expect(failed).toHaveLength(2)
      for (const delivery of failed) {
        const { findings } = await product.api('GET', `/deliveries/${delivery.id}/diagnosis`)
        expect(findings).toMatchObject([{ code: 'body_copy', proven: false }])
      }
    })

    test('a damaged file never makes the server fail', async () => {
      const { id } = await product.createEndpoint()
      const { next, pick } = seededRandom(3)
      for (let round = 0; round < 60; round++) {
        let text = pick([
          record({ headers: [['a', 'b']], remoteAddress: '::1' }),
          har({ postData: { text: 'x' } }),
        ])
        for (let edits = 0; edits < 2; edits++) {
          const at = Math.floor(next() * text.length)
          text =
            text.slice(0, at) +
            pick(['', '"', '\\u0000', '\\ud800', ']', '{', 'null', '\0']) +
            text.slice(at + pick([0, 1]))
        }
        expect([200, 400], text).toContain((await upload(text, id)).status)
      }
    })
  },
  { HOOKPROOF_MAX_BODY_BYTES: '5000' },
)

async function textsOf(split: typeof splitLines, text: string, size: number) {
  async function* chunks() {
    for (let at = 0; at < text.length; at += size) yield text.slice(at, at + size)
  }
  const texts = []
  for await (const piece of split(chunks(), 1e6))
    texts.push('text' in piece ? `${piece.place} ${piece.text}` : piece.problem)
  return texts
}

test('records are the same wherever the file’s chunks end', () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.json()), fc.integer({ min: 1, max: 9 }), async (items, size) => {
      const file = `{"log":{"creator":{"entries":[1]},"entries":[${items.join()}],"comment":"]"}}`
      expect(await textsOf(splitEntries, file, size)).toEqual(
        items.map((item, at) => `entry ${at + 1} ${item}`),
      )
      expect(await textsOf(splitLines, items.join('\r\n'), size)).toEqual(
        items.map((item, at) => `line ${at + 1} ${item}`),
      )
    }),
    { seed: 11 },
  ))
