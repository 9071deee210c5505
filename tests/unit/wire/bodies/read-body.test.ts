import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { readBody } from '@/lib/wire/bodies/read-body'
import { runAtOnce, runInSlices } from '@/lib/wire/bodies/run-in-slices'

const read = (body, type?) => runAtOnce(readBody(Buffer.from(body), type))
const FORM = 'application/x-www-form-urlencoded'

describe('choosing a format', () => {
  test.each([
    ['{"a":1}', 'application/vnd.api+json', 'json'],
    ['{"a":"b=c"}', FORM, 'json'],
    ['"text"', 'Application/JSON', 'json'],
    ['a=1&b=2', undefined, 'form'],
    ['a=1', FORM, 'form'],
    ['<a><b/></a>', 'text/plain', 'xml'],
    ['just words', FORM, undefined],
    ['[warn] disk full', 'text/plain', undefined],
    ['', 'application/json', undefined],
  ])('%j sent as %s is %s, with nothing to report', (body, type, format) => {
    const { formatted, problems } = read(body, type)
    expect([formatted?.format, problems]).toEqual([format, []])
  })

  test('a body that is not what it is declared as says why', () => {
    expect(read('{"a":', 'application/json').problems[0]).toMatch(/^Not valid JSON/)
    expect(read('<a><b></a>', 'text/xml').problems[0]).toMatch(/^Not valid XML/)
    expect(read('a=1&'.repeat(100_001), FORM).problems[0]).toMatch(/more than 100,000 fields/)
  })

  test('reading stops when it is no longer wanted', async () => {
    const reading = runInSlices(readBody(Buffer.from(`[${'1,'.repeat(3e6)}1]`)), AbortSignal.abort())
    await expect(reading).rejects.toThrow(/abort/)
  })

  test('no bytes under any content type throw', () => {
    const piece = fc.constantFrom(...'{}[]<>/"=&%:,-\r\n a1', '--b', '<![CDATA[', '<!--', '<?', '\xff', '\0')
    const types = fc.constantFrom(
      'application/json',
      'text/xml',
      FORM,
      'multipart/mixed; boundary=b',
      'a;charset=x',
    )
    fc.assert(
      fc.property(fc.string({ unit: piece, maxLength: 40 }), types, (text, type) => {
        expect(read(Buffer.from(text, 'latin1'), type).bytes).toHaveLength(text.length)
      }),
      { seed: 3, numRuns: 3000 },
    )
  })
})

describe('charsets', () => {
  test.each([
    ['the declared one', Buffer.from('Zoë', 'latin1'), 'text/plain; Charset="ISO-8859-1"', 'Zoë'],
    ['one of several bytes', [0x93, 0xfa, 0x96, 0x7b], 'text/plain;charset=Shift_JIS', '日本'],
    ['a byte-order mark first', Buffer.from('\ufeffZoë', 'utf16le'), 'text/plain;charset=utf-8', '\ufeffZoë'],
    [
      "XML's own",
      Buffer.from('<?xml encoding="latin1"?><ë/>', 'latin1'),
      'text/xml',
      '<?xml encoding="latin1"?><ë/>',
    ],
  ])('follows %s', (_name, bytes, type, text) => {
    expect(read(bytes, type)).toMatchObject({ text, problems: [] })
  })

  test('says so when the text is not faithful', () => {
    expect(read(Buffer.from('Zoë was here', 'latin1')).problems[0]).toMatch(/not valid UTF-8/)
    expect(read('a', 'text/plain; charset=klingon').problems[0]).toMatch(/“klingon” is unknown/)
  })

  test('tells binary from text', () => {
    expect(read([0x89, 0x50, 0, 0, 0, 1, 2, 0xff]).isBinary).toBe(true)
    expect(read('日本\r\n\t').isBinary).toBe(false)
  })
})

describe('forms', () => {
  test('keep order and repeats, in their charset', () => {
    expect(read('b=Zo%EB+K&a&b=%zz=', `${FORM}; charset=latin1`).formatted.fields).toEqual([
      { name: 'b', value: 'Zoë K' },
      { name: 'a', value: '' },
      { name: 'b', value: '%zz=' },
    ])
  })

  test('read as URLSearchParams reads them', () => {
    const piece = fc.constantFrom(...'&=+%a4F', '%20', '%C3%A9', '%26')
    fc.assert(
      fc.property(fc.string({ unit: piece, maxLength: 20 }), (rest) => {
        const { fields } = read(`a=${rest}`, FORM).formatted
        expect(fields.map(({ name, value }) => [name, value])).toEqual([...new URLSearchParams(`a=${rest}`)])
      }),
      { seed: 4, numRuns: 1000 },
    )
  })
})

describe('multipart', () => {
  test('gives back the exact bytes that FormData was given', async () => {
    const content = fc.array(fc.constantFrom(0, 10, 13, 45, 97, 255)).map((bytes) => Buffer.from(bytes))
    await fc.assert(
      fc.asyncProperty(fc.array(content, { minLength: 1, maxLength: 4 }), async (files) => {
        const form = new FormData()
        files.forEach((bytes, index) => form.append(`f${index}`, new Blob([bytes]), `é${index}.bin`))
        const response = new Response(form)
        const { parts } = read(await response.arrayBuffer(), response.headers.get('content-type')).formatted
        expect(parts.map((part) => [part.name, part.filename, Buffer.from(part.bytes)])).toEqual(
          files.map((bytes, index) => [`f${index}`, `é${index}.bin`, bytes]),
        )
      }),
      { seed: 5, numRuns: 100 },
    )
  })

  test('keeps what it can of a body with bare line feeds that was cut off', () => {
    const body = read(
      '--b\nContent-Disposition: form-data;\n name=a\n\n--bx\n--b\n\ncut',
      'multipart/mixed; boundary="b"',
    )
    expect(body.formatted.parts.map((part) => [part.name, String(part.bytes)])).toEqual([
      ['a', '--bx'],
      [undefined, 'cut'],
    ])
    expect(body.problems[0]).toMatch(/closing boundary is missing/)
  })
})

describe('XML', () => {
  function indent(text) {
    const { starts, ends, depths } = read(text, 'text/xml').formatted.outline
    return Array.from(
      { length: starts.length },
      (_, row) => '  '.repeat(depths.get(row)) + text.slice(starts.get(row), ends.get(row)),
    )
  }

  test('is indented, with text beside its tags and entities left alone', () => {
    expect(
      indent('<!DOCTYPE a [<!ENTITY x "y">]><a k=">"><!-- <c> --><b> &x; </b><c><![CDATA[<]]></c><d/></a>'),
    ).toEqual([
      '<!DOCTYPE a [',
      '<!ENTITY x "y">',
      ']>',
      '<a k=">">',
      '  <!-- <c> -->',
      '  <b> &x; </b>',
      '  <c><![CDATA[<]]></c>',
      '  <d/>',
      '</a>',
    ])
  })

  test('loses nothing but the whitespace between tags', () => {
    const { element } = fc.letrec((tie) => ({
      element: fc.array(tie('node'), { maxLength: 3 }).map((nodes) => `<e a='1'>${nodes.join('')}</e>`),
      node: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom('text', '\n ', '<f/>', '<!--c-->', '<?p?>'),
        tie('element'),
      ),
    }))
    fc.assert(
      fc.property(element, (text) => {
        expect(indent(text).join('').replace(/\s/g, '')).toBe(text.replace(/\s/g, ''))
      }),
      { seed: 6, numRuns: 300 },
    )
  })
})
