// Our own parsers, each with pieces of its syntax. The tests fuzz them for crashes, and the benchmark for time.
import { bodyText } from '@/lib/deliveries/search/body-text'
import { tokenise } from '@/lib/deliveries/search/tokenise'
import { readPiece } from '@/lib/deliveries/transfer/import/read-file'
import { BadRecord } from '@/lib/deliveries/transfer/import/record'
import { splitEntries } from '@/lib/deliveries/transfer/import/split-entries'
import { splitLines } from '@/lib/deliveries/transfer/import/split-lines'
import { findSignatures, namedValues } from '@/lib/signatures/inference/find-signatures'
import { detectProviders } from '@/lib/signatures/judge/detect-providers'
import { decryptBody } from '@/lib/signatures/scheme/encrypted-body'
import { FormDocument } from '@/lib/signatures/scheme/form'
import { JsonDocument } from '@/lib/signatures/scheme/json-document'
import { parseTemplate, TemplateError } from '@/lib/signatures/scheme/template'
import { urlVariants } from '@/lib/signatures/scheme/url-variants'
import { maskText } from '@/lib/wire/bodies/mask/mask-text'
import { outlineXml } from '@/lib/wire/bodies/outline-xml'
import { parseHeaderValue } from '@/lib/wire/bodies/parse-header-value'
import { parseMultipart } from '@/lib/wire/bodies/parse-multipart'
import { runAtOnce } from '@/lib/wire/bodies/run-in-slices'

const bytesOf = (text) => Buffer.from(text, 'latin1')
const piecesOf = (text) => [' ', '\n', '\r\n', 'a', '1', '\0', '\xff', ...text.split(' ')]

function allowing(refusal, read) {
  try {
    read()
  } catch (error) {
    if (!(error instanceof refusal)) throw error
  }
}

async function importAs(format, split, text) {
  async function* chunks() {
    for (let start = 0; start < text.length; start += 4096) yield text.slice(start, start + 4096)
  }
  for await (const piece of split(chunks(), 1 << 20)) allowing(BadRecord, () => readPiece(format, piece))
}

const JSON_PIECES = piecesOf('{ } [ ] , : " \\ \\u00 "a": "a" {"a": - . e true null')
const RECORD =
  '{"receivedAt":"2026-01-01T00:00:00Z","method":"POST","url":"http://a/","body":"","headers":[["a","'
const SIGNATURE_HEADERS = [
  'Stripe-Signature',
  'webhook-signature',
  'Paddle-Signature',
  'X-UPA-SIGN',
  'X-Signature',
]

export const PARSERS = {
  JSON: { pieces: JSON_PIECES, read: (text) => new JsonDocument(bytesOf(text)).keys(['a', '0']) },
  form: {
    pieces: piecesOf('& = % %4 %41 %ff + a='),
    read: (text) => new FormDocument({ headers: [], body: bytesOf(text) }).sorted(),
  },
  multipart: {
    pieces: [...piecesOf('- -- --b --b-- : ; " Content-Disposition: name='), '--b\r\n', '\r\n--b\r\n'],
    read: (text) => runAtOnce(parseMultipart(bytesOf(text), 'b')),
  },
  'Content-Type': { pieces: piecesOf('; = " \\ ;a= ;a=" /'), read: parseHeaderValue },
  XML: {
    pieces: piecesOf('< > </ /> <a> </a> <a <!-- --> <![CDATA[ ]]> <? <! [ " \''),
    read: (text) => runAtOnce(outlineXml(text)),
  },
  template: {
    pieces: piecesOf('{ } [ ] \\ | : {body} {json: |lower'),
    read: (text) => allowing(TemplateError, () => parseTemplate(text)),
  },
  'signature headers': {
    pieces: piecesOf('t= v1= v1, ts= h1= , ; = == + / sha256= 0123456789abcdef'),
    read(text) {
      const headers = SIGNATURE_HEADERS.map((name): [string, string] => [name, text])
      const request = { method: 'POST', url: 'https://a/', headers, body: Buffer.alloc(0) }
      detectProviders(request)
      findSignatures(namedValues(request))
    },
  },
  URL: { pieces: piecesOf("/ ? # @ : [ ] & = % ' :80"), read: (text) => urlVariants(`https://${text}`) },
  JWE: {
    pieces: piecesOf('. - _ = " { "payload": e30 eyJhbGciOiJ4In0'),
    read: (text) => decryptBody(bytesOf(text), []),
  },
  NDJSON: {
    pieces: [...JSON_PIECES, RECORD, '"]]}'],
    read: (text) => importAs('ndjson', splitLines, text),
  },
  'NDJSON header': {
    pieces: piecesOf('\\t \\n \\u00ff \\ud800 ; ='),
    read: (text) => importAs('ndjson', splitLines, `${RECORD}${text}"]]}`),
  },
  HAR: {
    pieces: [...JSON_PIECES, '{"request":', '"entries":['],
    read: (text) => importAs('har', splitEntries, `{"log":{"entries":[${text}`),
  },
  'search text': {
    pieces: [...JSON_PIECES, '<', '&#', '&', '=', '%', '\xcc\x81', '\xcc\x96'],
    read: (text) => tokenise(bodyText(bytesOf(text))),
  },
  masking: { pieces: piecesOf('token " : = @ . + 4111 eyJ Bearer :// > < \\ %22'), read: maskText },
}
