import { spawnSync } from 'node:child_process'
import { stringify } from 'node:querystring'
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib'
import { describe, expect, it } from 'vitest'
import { needs } from '@/tests/support/needs'
import { COMPACT, findingsOf, FORM, INDENTED, ORDER, provenCodes, relayed, type Bytes } from './faulty-sender'

const escape = (text: string, pattern: RegExp, upper = false) =>
  text.replace(pattern, (one) => {
    const digits = one.charCodeAt(0).toString(16).padStart(4, '0')
    return `\\u${upper ? digits.toUpperCase() : digits}`
  })
const NON_ASCII = /[^\0-~]/g
const php = (text: string) => escape(text, NON_ASCII).replaceAll('/', '\\/').replace('{}', '[]')

describe('JSON as another serialiser writes it', () => {
  it.each<[string, string, string?]>([
    ['JavaScript, tabs', JSON.stringify(ORDER, null, '\t')],
    ['JavaScript, 3 spaces', JSON.stringify(ORDER, null, 3)],
    ['JavaScript, from PHP', COMPACT, escape(COMPACT, NON_ASCII).replaceAll('/', '\\/')],
    ['JavaScript, integer keys first', '{"7":2,"10":3,"b":1}', '{"b":1,"10":3,"7":2}'],
    [
      'JavaScript, numbers',
      '{"a":1,"b":1000,"c":9007199254740992}',
      '{"a": 1.0, "b": 1e3, "c": 9007199254740993}',
    ],
    ['PHP', php(COMPACT)],
    ['PHP, pretty', php(JSON.stringify(ORDER, null, 4))],
    ['PHP, hex flags', escape(escape(COMPACT, /[<>&]/g, true), NON_ASCII).replaceAll('/', '\\/')],
    ['PHP, an exponent', '{"a":1.0e-7,"b":1000000000000000}', '{"a":0.0000001,"b":1e15}'],
    ['Go, a struct', escape(COMPACT, /[<>&]/g)],
    ['Go, a map', '{\n\t"a": "\\u003c",\n\t"z": 1\n}', '{"z":1.0,"a":"<"}'],
    ['Gson', escape(INDENTED.replace(/,\s+"phone": null/, ''), /[<>&=']/g)],
    ['Gson, through a Map', '{"a":1.0,"b":[2.0,1.0E7]}', '{"a":1,"b":[2,10000000]}'],
    [
      'Jackson, pretty',
      '{\n  "a" : [ 1, {\n    "b" : { }\n  } ],\n  "c" : [ ]\n}',
      '{"a":[1,{"b":{}}],"c":[]}',
    ],
    ['Jackson, ASCII', escape(COMPACT, NON_ASCII, true)],
    ['System.Text.Json', escape(COMPACT, /[^\0-~]|[<>&+]/g, true)],
    ['System.Text.Json on Windows', escape(INDENTED, /[^\0-~]|[<>&+]/g, true).replaceAll('\n', '\r\n')],
    ['Newtonsoft', '{\r\n  "a": 1E-07,\r\n  "b": 2.0\r\n}', '{"a":1e-7,"b":2.00}'],
    ['jsonb', '{"z": 1, "aa": 2}', '{"aa":2,"z":1}'],
    ['the other case of escapes', escape(COMPACT, NON_ASCII, true), escape(COMPACT, NON_ASCII)],
    ['a .0 lost on some keys', '{"amount":40.0,"count":3,"fx":1.0}', '{"amount":40,"count":3,"fx":1}'],
    ['two decimals lost', '{"amount":120.50,"n":1,"fee":3.00}', '{"amount":120.5,"n":1,"fee":3}'],
    ['spaces and a .0 lost', '{"amount": 4000.0, "n": 2, "s": "\\u00e9"}', '{"amount":4000,"n":2,"s":"é"}'],
    ['an exponent lost', '{"a":1e3,"b":2}', '{"a":1000,"b":2}'],
    ['a long id rounded', '{"id":820982911946154508}', '{"id":820982911946154500}'],
    [
      'keys sorted on the way',
      '{"z":1,"m":{"y":1,"x":2,"w":3},"a":3}',
      '{"a":3,"m":{"w":3,"x":2,"y":1},"z":1}',
    ],
    [
      'keys sorted and spaced on the way',
      '{"z":"é","m":{"y":1,"x":2},"a":3}',
      '{"a": 3, "m": {"x": 2, "y": 1}, "z": "\\u00e9"}',
    ],
    ['a layout of its own, kept', '{ "a":"\\/",  "b":1 }', '{ "a":"/",  "b":1 }'],
  ])('proves %s', async (_, signed, arrived) => {
    expect(await provenCodes('github', relayed(signed, arrived))).toEqual(['body_json'])
  })

  const VARIED =
    '{"z":"é\\u007f😀/<\\n","10":[1.0,1e22,1E-7,12.50,123456789012345678901,-0.5],"2":{},"a":[[],{"b":null}]}'
  const ARGUMENTS = [
    '',
    'indent=2',
    'indent=4,sort_keys=True',
    'ensure_ascii=False',
    'separators=(",",":")',
    'indent="\\t",ensure_ascii=False',
    'sort_keys=True,separators=(",",":"),ensure_ascii=False',
    'indent=0',
    'indent=1,separators=(",",":")',
    'separators=(",",": ")',
  ]
  const script = `import json,sys\nd=json.loads(sys.stdin.buffer.read())\nprint(json.dumps([${ARGUMENTS.map((one) => `json.dumps(d,${one})`).join()}]))`
  const python = spawnSync('python3', ['-c', script], { input: VARIED, encoding: 'utf8' })
  it.each(ARGUMENTS.map((text, index) => ({ text, index })))(
    'proves the real json.dumps($text)',
    needs('Python 3', !python.error),
    async ({ index }) => {
      expect(await provenCodes('stripe', relayed(JSON.parse(python.stdout)[index], VARIED))).toEqual([
        'body_json',
      ])
    },
  )

  it('says what differs', async () => {
    const [finding] = await findingsOf(
      'github',
      relayed('{\n  "a": "\\u00e9",\n  "b": 1.0\n}', '{"a":"é","b":1}'),
    )
    expect(finding!.summary).toMatch(/indented by 2 spaces.*é as \\u00e9.*1\.0 for 1/)
  })
})

describe('other changes to the bytes', () => {
  const LATIN = '{"name":"Zoë Müller"}'
  const fields = Object.fromEntries(new URLSearchParams(FORM))
  it.each<[string, Bytes, Bytes, string[]]>([
    ['CRLF made LF', INDENTED.replaceAll('\n', '\r\n'), INDENTED, ['body_line_ends']],
    ['LF made CRLF, in text', 'a\nb\n', 'a\r\nb\r\n', ['body_line_ends']],
    ['a newline added', COMPACT, `${COMPACT}\n`, ['body_whitespace']],
    ['both ends trimmed', `\n  ${COMPACT}`.replace('\n  ', '  ') + '\n', COMPACT, ['body_whitespace']],
    ['compacted, with its newline', `${INDENTED}\n`, COMPACT, ['body_json', 'body_whitespace']],
    ['a mark dropped', `\ufeff${COMPACT}`, COMPACT, ['body_bom']],
    ['a mark added', COMPACT, `\ufeff${COMPACT}`, ['body_bom']],
    ['sent as Latin-1', LATIN, Buffer.from(LATIN, 'latin1'), ['body_charset']],
    ['signed as Windows-1252', Buffer.from('a=\x80\xe9', 'latin1'), 'a=€é', ['body_charset']],
    ['mojibake on the way', COMPACT, Buffer.from(COMPACT).toString('latin1'), ['body_charset']],
    ['mojibake by Windows-1252', '{"a":"It’s"}', '{"a":"Itâ€™s"}', ['body_charset']],
    ['mojibake at the sender', Buffer.from(COMPACT).toString('latin1'), COMPACT, ['body_charset']],
    ['signed as UTF-16', Buffer.from(COMPACT, 'utf16le'), COMPACT, ['body_charset']],
    ['sent as UTF-16', COMPACT, Buffer.from(`\ufeff${COMPACT}`, 'utf16le'), ['body_charset']],
    ['accents decomposed', LATIN, LATIN.normalize('NFD'), ['body_charset']],
    ['a form through querystring', FORM, stringify(fields), ['body_form']],
    ['a form that came from querystring', stringify(fields), FORM, ['body_form']],
    ['a form sorted', 'b=1&a=2&c=3', 'a=2&b=1&c=3', ['body_form']],
    ['gzip on the way', COMPACT, gzipSync(COMPACT), ['body_compression']],
    ['brotli on the way', COMPACT, brotliCompressSync(COMPACT), ['body_compression']],
    ['bare deflate on the way', COMPACT, deflateRawSync(COMPACT), ['body_compression']],
    ['gunzipped on the way', gzipSync(COMPACT), COMPACT, ['body_compression']],
    ['inflated on the way', deflateSync(COMPACT), COMPACT, ['body_compression']],
    ['brotli undone on the way', brotliCompressSync(COMPACT), COMPACT, ['body_compression']],
    ['compacted and gzipped', INDENTED, gzipSync(COMPACT), ['body_compression', 'body_json']],
    ['base64 by a gateway', COMPACT, Buffer.from(COMPACT).toString('base64'), ['body_wrapped']],
    ['quoted by a queue', COMPACT, JSON.stringify(COMPACT), ['body_wrapped']],
  ])('proves %s', async (_, signed, arrived, codes) => {
    expect(await provenCodes('slack', relayed(signed, arrived))).toEqual(codes)
  })

  it.each(['ubiqpay', 'discord', 'sendgrid'] as const)(
    'proves them under the public key of %s',
    async (id) => {
      expect(await provenCodes(id, relayed(`${INDENTED}\r\n`))).toEqual(['body_json', 'body_whitespace'])
    },
  )

  it('blames the clipboard for a pasted body', async () => {
    const [finding] = await findingsOf('github', { ...relayed(COMPACT, `${COMPACT}\n`), wasPasted: true })
    expect(finding!.fix).toContain('Pasting')
  })
})
