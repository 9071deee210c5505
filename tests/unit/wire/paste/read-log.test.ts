import { createHmac } from 'node:crypto'
import { format, inspect } from 'node:util'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { diagnosePaste } from '@/lib/entries/verify/verify'
import { parsePaste, parsePastes, PasteError } from '@/lib/wire/paste/parse-paste'

const secret = 'a-secret-of-the-test'
const hmac = (message, hash = 'sha256', encoding = 'hex') =>
  createHmac(hash, secret).update(message).digest(encoding)
const EVENT = { id: 7, name: 'Renée', paid: true }
const BODY = JSON.stringify(EVENT)
const BYTES = Buffer.from(BODY)
const SIG = `sha256=${hmac(BODY)}`
const headers = { 'content-type': 'application/json', 'x-hub-signature-256': SIG }
const LINES = `Content-Type: application/json\nX-Hub-Signature-256: ${SIG}`
const QUOTED = JSON.stringify(BODY)
const RAW = `POST /in HTTP/1.1\r\n${LINES}\r\nContent-Length: ${BYTES.length}\r\n\r\n${BODY}`
const json = (value) => JSON.stringify(value, null, 2)
const prefixed = (prefix) => `${format(headers)}\n${BODY}`.replace(/^/gm, prefix)
const github = (paste, more) => diagnosePaste({ provider: 'github', secret, paste, ...more })

// prettier-ignore
const COPIES = [
  ['Node’s rawHeaders', 'unconfirmed', `${format(Object.entries(headers).flat())}\n${BODY}`],
  ['Node’s colours', 'exact', inspect({ headers, body: BODY }, { colors: true })],
  ['a Buffer', 'exact', format(new Map(Object.entries(headers)), BYTES)],
  ['a Buffer in JSON', 'exact', json({ headers, body: BYTES })],
  ['a parsed object', 'rebuilt', `Headers: ${format(headers)}\nBody: ${format(EVENT)}`],
  ['Python’s bytes', 'exact', `Headers({'x-hub-signature-256': '${SIG}'})\nb'{"id":7,"name":"Ren\\xc3\\xa9e","paid":true}'`],
  ['a WSGI environ', 'rebuilt', `{'wsgi.input': <Reader fd=5, a=1>, 'HTTP_X_HUB_SIGNATURE_256': '${SIG}'}\n{'id': 7, 'name': 'Renée', 'paid': True}`],
  ['print_r', 'unconfirmed', `Array\n(\n    [HTTP_X_HUB_SIGNATURE_256] => ${SIG}\n)\n\n${BODY}`],
  ['var_dump', 'exact', `array(1) {\n  ["X-Hub-Signature-256"]=>\n  string(71) "${SIG}"\n}\nstring(${BYTES.length}) "${BODY}"`],
  ['var_export', 'exact', `array (\n  'X-Hub-Signature-256' => '${SIG}',\n)\n'${BODY}'`],
  ['Ruby', 'exact', `{"rack.input"=>#<StringIO:0x01>, "HTTP_X_HUB_SIGNATURE_256"=>"${SIG}", "RAW_POST_DATA"=>${QUOTED}}`],
  ['Go', 'exact', `map[Accept:[*/*] X-Hub-Signature-256:[${SIG}]]\n[${BYTES.join(' ')}]`],
  ['Java', 'exact', `{Accept=[*/*], X-hub-signature-256=[${SIG}]}\n[${new Int8Array(BYTES).join(', ')}]`],
  ['Docker Compose', 'unconfirmed', prefixed('web-1  | ')],
  ['Heroku', 'unconfirmed', prefixed('2026-03-05T12:00:00.123456+00:00 app[web.1]: ')],
  ['Docker’s JSON log', 'unconfirmed', prefixed('').split('\n').map((log) => JSON.stringify({ log })).join('\n')],
  ['a label above header lines', 'unconfirmed', `Summary\nHeaders\n${LINES}\n42 bytes\n${BODY}`],
  ['a tag before each value', 'unconfirmed', `[Information] ${JSON.stringify(headers)}\n[Information] ${BODY}`],
  ['logfmt', 'exact', `level=warn msg="no" x-hub-signature-256=${SIG} body=${QUOTED} status=400`],
  ['morgan-body', 'unconfirmed', `Request: headers[host=a;content-type=a/b;charset=c;x-hub-signature-256=${SIG};]\nRequest Body:\n${BODY}`],
  ['CloudWatch’s CSV', 'exact', `timestamp,message\n1,"${JSON.stringify({ headers, body: BODY }).replaceAll('"', '""')}"`],
  ['Laravel’s dd()', 'exact', `array:1 [▼ // app/Hook.php:9\n  "x-hub-signature-256" => array:1 [▼\n    0 => "${SIG}"\n  ]\n]\n"${BODY}" // app/Hook.php:10`],
  ['Rails’ parameters', 'rebuilt', `Parameters: ${JSON.stringify({ ...EVENT, hook: EVENT }).replaceAll('":', '"=>')}\nHTTP_X_HUB_SIGNATURE_256: ${SIG}`],
  ['an SDK’s error', 'exact', `SignatureVerificationError: none found\n    at verify (/app/a.js:1:2) ${format({ raw: { message: 'a' }, header: SIG, payload: BODY })}`],
  ['API Gateway’s mapping template', 'rebuilt', json({ 'body-json': EVENT, params: { header: headers } })],
  ['Markdown', 'unconfirmed', `**X-Hub-Signature-256:** \`${SIG}\`\n**Body:** \`${BODY}\``],
  ['curl in a message', 'exact', `Try this:\n\n\`\`\`sh\ncurl https://a.example -H 'X-Hub-Signature-256: ${SIG}' -d '${BODY}'\n\`\`\`\nThanks`],
  ['labels', 'unconfirmed', `${LINES}\n\nBody:\n${BODY}\n`],
  ['lines that end in CR', 'unconfirmed', `${LINES}\nBody: ${BODY}\n`.replaceAll('\n', '\r')],
  ['a bare signature', 'unconfirmed', `${SIG}\n\n${BODY}`],
  ['a request with its response', 'exact', `${RAW}\n\nHTTP/1.1 200 OK\nServer: a\n\nok`],
  ['AWS', 'exact', json({ headers, body: BYTES.toString('base64'), isBase64Encoded: true })],
  ['ngrok', 'exact', json({ request: { headers, raw: Buffer.from(RAW).toString('base64') } })],
  ['smee.io', 'rebuilt', json({ ...headers, body: EVENT, query: {}, timestamp: 1772712000000 })],
  ['Postman', 'unconfirmed', json({ item: [{ request: { header: [{ key: 'X-Hub-Signature-256', value: SIG }], body: { mode: 'raw', raw: BODY } } }] })],
  ['GitHub’s page', 'rebuilt', `Request URL: https://a.example/in\nX-GitHub-Delivery: 1\n${LINES}\nPayload\n${json(EVENT)}`],
]

test.each(COPIES)('%s verifies, with a body that is %s', async (_, bodyState, paste) => {
  const result = await github(paste)
  expect(result).toMatchObject({ verdict: 'valid', bodyState })
  expect(result.request.body).toEqual(BYTES)
})

describe('a body of several lines', () => {
  const body = json(EVENT)
  const bodyOf = (text) => Buffer.from(parsePaste(text).request.body).toString()

  test.each([
    '[pod/api-7d9f8-x2k4q/api] ',
    '2026-03-05T12:00:00.123456789Z stdout F ',
    '2026-03-05T12:00:00Z app[e784079b] ams [info]',
    'I      hook  k3j2h1  2026-03-05 12:00:00.120  ',
    'web:dev: ',
    '[1] ',
    '>> ',
  ])('keeps its indentation behind the prefix %j', (prefix) => {
    expect(bodyOf(`${format(headers)}\n${body}`.replace(/^/gm, prefix))).toBe(body)
    expect(bodyOf(`${LINES}\n\n${body}`.replace(/^/gm, prefix))).toBe(body)
  })

  test('is read as Monolog and Symfony print it', () => {
    expect(bodyOf(JSON.stringify({ headers, body }).replaceAll('\\n', '\n'))).toBe(body)
    const bag = `Foundation\\HeaderBag {#14\n  #headers: array:1 [\n    "x-hub-signature-256" => "${SIG}"\n  ]\n}`
    expect(bodyOf(`${bag}\n"""\n${body.replaceAll('\n', '\\n\n')}\n"""`)).toBe(body)
  })
})

test('any text survives as Node prints it', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme', minLength: 1 }), (text) => {
      const body = `{\n${text}\n${text}\\'"`
      expect(Buffer.from(parsePaste(inspect({ headers, body })).request.body).toString()).toBe(body)
    }),
    { seed: 3 },
  )
})

test('every request of a list is read, with its time', () => {
  const data = [1, 2].map((day) => ({
    token_id: 'a',
    headers,
    content: `${day}`,
    created_at: `2026-03-0${day} 12:00:00`,
  }))
  expect(parsePastes(json({ data }))).toMatchObject(
    [1, 2].map((day) => ({ form: 'a Webhook.site request', receivedAtMs: Date.UTC(2026, 2, day, 12) })),
  )
  expect(parsePaste(json({ data })).notes[0]).toMatch(/holds 2 requests/)
})

describe('the blame', () => {
  const codesOf = async (paste, more) => (await github(paste, more)).findings.map(({ code }) => code)

  test('goes to a wrong secret only where the bytes survived', async () => {
    expect(await codesOf(RAW, { secret: 'another' })).toEqual(['key_wrong'])
    expect(await codesOf(json({ headers, body: EVENT }), { secret: 'another' })).toEqual(['body_copy'])
    expect(await codesOf(`${LINES}\n\n${BODY}`, { secret: 'another' })).toEqual(['body_copy', 'key_wrong'])
  })

  test('goes to the copy first where a page may have indented the body', async () => {
    const [{ proven, summary, fix }] = (await github(`${LINES}\n\n${json(EVENT)}`)).findings
    expect([proven, fix]).toEqual([true, expect.stringMatching(/^Suspect the copy first/)])
    expect(summary + fix).not.toMatch(/The sender|relay/)
  })

  test('goes to the copy alone where its JSON is cut off', async () => {
    expect(await codesOf(`${LINES}\nbody: ${BODY.slice(0, 20)}...`)).toEqual(['body_copy'])
  })

  test('goes to no relay where a rebuilt body fits only with a repaired secret', async () => {
    const signed = { 'x-hub-signature-256': `sha256=${hmac(JSON.stringify(EVENT, null, 4))}` }
    const codes = await codesOf(json({ headers: signed, body: EVENT }), { secret: `${secret}\n` })
    expect(codes.sort()).toEqual(['body_copy', 'key_damaged_here'])
  })

  test('goes to the URL where it is signed and the copy has none', async () => {
    const paste = `X-Twilio-Signature: ${hmac('https://a.example/inA1', 'sha1', 'base64')}\n\nA=1`
    expect((await codesOf(paste, { provider: 'twilio' }))[0]).toBe('url_unknown')
    expect(await codesOf(paste, { provider: 'twilio', url: 'https://a.example/in' })).toEqual([])
  })

  test.each([
    [{ a: { b: { c: { d: 1 } } } }, /"\[Object\]" in place .* Log the raw body/],
    [Buffer.alloc(170), /120 more bytes/],
  ])('gives way to a refusal where the log left a part out', async (body, cause) => {
    await expect(github(format(headers, body))).rejects.toThrow(cause)
  })
})

function readsOrRefuses(text) {
  try {
    expect(parsePaste(text).request.body).toBeInstanceOf(Uint8Array)
  } catch (error) {
    if (!(error instanceof PasteError)) throw error
  }
}

const PIECES = [
  '{',
  '[',
  '(',
  '<',
  '"',
  "'",
  ']',
  '\n',
  'map[a:',
  '{a=',
  'Array\n(\n[a] => ',
  'string(9) "',
  'body: ',
  '=>',
  '...',
  '"{"a',
  '"""\n',
  'x-a="',
  '**a',
  'a }\n',
]

test('a damaged copy is read or refused with a message', () => {
  const damage = fc.tuple(fc.constantFrom(...COPIES), fc.nat(), fc.nat(20), fc.constantFrom(...PIECES))
  fc.assert(
    fc.property(damage, ([[, , text], place, length, piece]) => {
      const at = place % text.length
      readsOrRefuses(text.slice(0, at) + piece + text.slice(at + length))
    }),
    { seed: 4, numRuns: 3000 },
  )
})

test('deep and unclosed nesting is read to the end', () => {
  for (const piece of PIECES) readsOrRefuses(`${format(headers)}\n${piece.repeat(20_000)}`)
}, 60_000)
