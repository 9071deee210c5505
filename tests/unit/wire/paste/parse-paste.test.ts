import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { MAX_PASTE_BYTES, parsePaste, PasteError } from '@/lib/wire/paste/parse-paste'

const BODY = '{\n  "name": "Zoë voilà"\n}'
const head = (body, extra = `Content-Length: ${Buffer.byteLength(body)}`) =>
  `POST /in/shop?a=%7e HTTP/1.1\r\nHost: hooks.example\r\nX-Sig: abc\r\n${extra}\r\n\r\n`
const RAW = head(BODY) + BODY
const bodyOf = (input) => Buffer.from(parsePaste(input).request.body).toString()
const toLf = (text) => text.replaceAll('\r\n', '\n')
const toCrlf = (text) => toLf(text).replaceAll('\n', '\r\n')

describe('a raw request', () => {
  test('is read as it was sent', () => {
    const { request, ...rest } = parsePaste(RAW)
    expect(rest).toMatchObject({ form: 'a raw HTTP request', notes: [], bodyState: 'exact' })
    expect(request).toMatchObject({ method: 'POST', url: 'https://hooks.example/in/shop?a=%7e' })
    expect(request.headers[1]).toEqual(['X-Sig', 'abc'])
    expect(bodyOf(RAW)).toBe(BODY)
  })

  test.each([
    ['LF', toLf(RAW)],
    ['CRLF', toCrlf(RAW)],
    ['CR', toLf(RAW).replaceAll('\n', '\r')],
    ['added newlines', `${RAW}\n\n`],
    ['CRLF and an added newline', toCrlf(`${RAW}\n`)],
    ['leading blank lines', `\r\n \n${RAW}`],
    ['a byte-order mark', Buffer.from(`\ufeff${RAW}`)],
    ['UTF-16', Buffer.from(`\ufeff${toCrlf(RAW)}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', Buffer.from(RAW, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(RAW, 'latin1')],
    ['a code fence', `\`\`\`http\n${RAW}\n\`\`\`\n`],
    ['no blank line', RAW.replace('\r\n\r\n', '\n')],
  ])('gives the same request with %s', (_, input) => {
    expect(parsePaste(input).request).toEqual(parsePaste(RAW).request)
  })

  test('gets back the CRLFs and the last newline that a text box took, and says so', () => {
    const body = '[\r\n1,\r\n2\r\n]\r\n'
    const pasted = toLf(head(body) + body).trimEnd()
    expect(bodyOf(pasted)).toBe(body)
    expect(parsePaste(pasted).notes[0]).toMatch(/back into CRLF and its last newline was put back/)
  })

  test('stays open to doubt where two repairs fit, or no length is stated', () => {
    expect(parsePaste(`${head('a\r\nb')}a\nb`).bodyState).toBe('unconfirmed')
    expect(parsePaste('X-Sig: abc\n\n{}').bodyState).toBe('unconfirmed')
  })

  test('keeps a body that does not fit its length, with a note', () => {
    expect(bodyOf(head('{"a":1}') + BODY)).toBe(BODY)
    expect(parsePaste(head('{"a":1}') + BODY).notes[0]).toMatch(/Content-Length is 7 .* indented/)
  })

  test('keeps any bytes of a file', () => {
    fc.assert(
      fc.property(fc.uint8Array(), (body) => {
        expect(parsePaste(Buffer.concat([Buffer.from(head(body)), body])).request.body).toEqual(body)
      }),
      { seed: 1 },
    )
  })

  test('has its chunks joined, whatever became of the line ends', () => {
    const raw = `${head('', 'Transfer-Encoding: chunked')}4;x=1\r\na\r\nb\r\n2\r\né\r\n0\r\n\r\n`
    expect([raw, toLf(raw).trim()].map(bodyOf)).toEqual(['a\r\nbé', 'a\r\nbé'])
    expect(bodyOf(head('', 'Transfer-Encoding: chunked') + BODY)).toBe(BODY)
  })
})

describe('headers and a body', () => {
  test.each([
    ['lines', 'x-sig: t=1,v1=a\ncontent-type: a/b'],
    ['a table', 'x-sig\tt=1,v1=a\ncontent-type\ta/b'],
    ['Chrome’s panel', 'x-sig\nt=1,v1=a\ncontent-type\na/b'],
    ['Chrome’s older panel', 'x-sig:\nt=1,v1=a\ncontent-type:\na/b'],
    ['JSON', '{ "x-sig": "t=1,v1=a", "content-type": ["a/b"] }'],
    ['JSON pairs', '[["x-sig", "t=1,v1=a"], ["content-type", "a/b"]]'],
    ['a log', "{\n  'x-sig': 't=1,v1=a',\n  'content-type': 'a/b'\n}"],
    [
      'Firefox’s JSON',
      '{"Request Headers (1 kB)":{"headers":[{"name":"x-sig","value":"t=1,v1=a"},{"name":"content-type","value":"a/b"}]}}',
    ],
  ])('are read from %s', (_, headers) => {
    const text = `${headers}\n\n${BODY}`
    expect(parsePaste(text).request.headers).toEqual([
      ['x-sig', 't=1,v1=a'],
      ['content-type', 'a/b'],
    ])
    expect(bodyOf(text)).toBe(BODY)
  })

  test.each([
    ':method: PUT\n:scheme: https\n:authority: a.example\n:path: /x?y\nx-sig: 1',
    'Request URL: https://a.example/x?y\nRequest method: PUT\nx-sig: 1',
    '{"httpMethod":"PUT","url":"https://a.example/x?y","headers":{"x-sig":1}}',
  ])('give the method and URL of %j', (text) => {
    expect(parsePaste(text).request).toMatchObject({
      method: 'PUT',
      url: 'https://a.example/x?y',
      headers: [['x-sig', '1']],
    })
  })

  test('may be a logged request, or a body alone', () => {
    expect(bodyOf('{"headers":{},"body":"w6k=","isBase64Encoded":true}')).toBe('é')
    expect(bodyOf(BODY)).toBe(BODY)
    expect(parsePaste(BODY).notes[0]).toMatch(/without headers/)
  })
})

test.each([
  [' \n', /nothing to read/],
  ['HTTP/1.1 200 OK\n\n', /response/],
  ['Invoke-WebRequest -Uri x', /PowerShell/],
  ['POST / HTTP/1.1\nX-Signature: ab\ncdef==\n\n{}', /Line 3, "cdef==", is not a header/],
  ['Content-Length: 1\nContent-Length: 2\n\nab', /disagree/],
  ['Transfer-Encoding: chunked\n\n9\nab\n0\n', /sizes do not fit/],
  ['{"a": "b"', /never closed/],
])('%j is refused with its cause', (text, cause) => {
  expect(() => parsePaste(text)).toThrow(cause)
})

test('a code page is named where no length confirms it', () => {
  expect(parsePaste(Buffer.from("curl u -d 'Zoë'", 'latin1')).notes[0]).toMatch(/not UTF-8/)
})

test('input past the limit is refused', () => {
  expect(() => parsePaste(new Uint8Array(MAX_PASTE_BYTES + 1))).toThrow(/larger than 48 MiB/)
})

const STARTS = [
  '',
  'curl u ',
  'curl ^"u^" ',
  'printf ',
  '{',
  'A: b',
  'POST / HTTP/1.1\n',
  'Transfer-Encoding: chunked\n\n',
  'Content-Length: 3\n\n',
]
// prettier-ignore
const PIECES = [
  '\n', '\r', ' ', '\t', "'", '"', '\\', '^', '$', "$'", '`', '|', '<<', '<', '>', '&', ';', '#', '{', '}', '[', ']', ':',
  '-d', '-H', '--json', '@-', '%s', '0', 'a', 'é', '\0', '\ud800', '\\U', 'ffffffff', '| curl u ',
]

function readsOrRefuses(input) {
  try {
    expect(parsePaste(input).request.body).toBeInstanceOf(Uint8Array)
  } catch (error) {
    if (!(error instanceof PasteError)) throw error
  }
}

test('any input is read or refused with a message', () => {
  const text = fc
    .tuple(fc.constantFrom(...STARTS), fc.array(fc.constantFrom(...PIECES), { maxLength: 30 }))
    .map(([start, pieces]) => start + pieces.join(''))
  fc.assert(fc.property(fc.oneof(text, text, fc.uint8Array()), readsOrRefuses), { seed: 2, numRuns: 5000 })
})

test('long runs of one character are read to the end', () => {
  for (const start of STARTS) for (const piece of PIECES) readsOrRefuses(start + piece.repeat(20_000))
}, 120_000)
