import fc from 'fast-check'
import { expect, test } from 'vitest'
import { writeCurl } from '@/lib/deliveries/transfer/export/to-curl'
import { parsePaste } from '@/lib/wire/paste/parse-paste'

const bodyOf = (command) => Buffer.from(parsePaste(command).request.body).toString()

test('a command gives its method, URL, headers and body', () => {
  const { form, request, bodyState } = parsePaste(
    `$ curl -sS -XPUT --max-time 5 'https://a.example/x?y=1' \\\r\n  -H 'X-Sig: a b' \\ \n -H "X-Empty;" -H 'Accept:' --json '{}' | jq .\n`,
  )
  expect([form, bodyState]).toEqual(['a curl command', 'exact'])
  expect(request).toEqual({
    method: 'PUT',
    url: 'https://a.example/x?y=1',
    headers: [
      ['X-Sig', 'a b'],
      ['X-Empty', ''],
      ['Content-Type', 'application/json'],
    ],
    body: new TextEncoder().encode('{}'),
  })
})

test.each([
  [`curl u -d 'it'\\''s'`, "it's"],
  [`curl u -d "{\\"a\\":\\"\\$1 \\n 5$\\"}"`, '{"a":"$1 \\n 5$"}'],
  [String.raw`curl u --data-raw $'a\r\n\'\u00e9\xc3\xa9\041\ud83d\ude00\\'`, "a\r\n'éé!😀\\"],
  ['curl u -d a=1 --data b=2 --data-urlencode "c=é &"', 'a=1&b=2&c=%C3%A9+%26'],
  ['curl u --data-raw @me', '@me'],
  ['curl u\n  -d voilà', 'voilà'],
  ["curl.exe u `\n -d 'a'", 'a'],
  ["printf '%s' 'w6k=' | base64 -d | curl u --data-binary @-", 'é'],
  [String.raw`printf 'a\000%%\n' | curl u --data-binary @-`, 'a\0%\n'],
  ['echo a | curl u -d @-', 'a'],
  ["curl u --data-binary @- <<'EOF'\n{\n$a\n}\nEOF\n", '{\n$a\n}\n'],
  ["base64 -d <<'EOF' | curl u --data-binary @-\nw6\nk=\nEOF", 'é'],
  ['curl u ^\r\n -d "{\\"a\\":\\"^^ \\n\\"}"', '{"a":"^ \\n"}'],
  ['curl u ^\n -d "{""a"":""""}"', '{"a":""}'],
])('%s has the body %j', (command, body) => {
  expect(bodyOf(command)).toBe(body)
})

const quotings = {
  'single quotes': (text) => `curl u --data-raw '${text.replaceAll("'", "'\\''")}'`,
  'double quotes': (text) => `curl u --data-raw "${text.replace(/["\\$`]/g, '\\$&')}"`,
  'a browser’s cmd quoting': (text) =>
    `curl ^"u^" ^\n  --data-raw ^"${text
      .replace(/[\\"]/g, '\\$&')
      .replace(/[^\w\s:=+~'/.,?;()*`-]/gu, '^$&')
      .replace(/%(?=\w)/g, '%^')
      .replaceAll('\n', '^\n\n')}^"`,
}

test.each(Object.entries(quotings))('any text comes back from %s', (_, quote) => {
  const text = fc.string({ unit: fc.constantFrom(...'a \n"\'\\^%$`{&|é😀') })
  fc.assert(
    fc.property(text, (body) => bodyOf(quote(body)) === body),
    { seed: 3, numRuns: 1000 },
  )
})

test('any exported request comes back byte for byte', () => {
  const body = fc.oneof(
    fc.uint8Array(),
    fc.string({ unit: 'grapheme' }).map((text) => new TextEncoder().encode(text)),
  )
  const value = fc.string({ unit: fc.constantFrom(...'a \t\'"%\\$^\xa0\xff') }).map((text) => `<${text}>`)
  fc.assert(
    fc.property(body, value, (bytes, text) => {
      const sent = {
        method: 'PUT',
        url: 'https://a.example/[x]?y=%7e',
        headers: [
          ['X-Sig', text],
          ['X-Empty', ''],
        ],
        body: bytes,
      }
      expect(parsePaste([...writeCurl({ ...sent, body: Buffer.from(bytes) })].join('')).request).toEqual(sent)
    }),
    { seed: 6, numRuns: 500 },
  )
})

test('-G moves the data into the query', () => {
  expect(parsePaste('curl -G a.example/x -d b=1').request).toMatchObject({
    method: 'GET',
    url: 'http://a.example/x?b=1',
  })
})

test('a second command is left out with a note', () => {
  expect(parsePaste('curl u -d a; curl v').notes).toEqual([
    'What follows the curl command, from "curl v" on, was left out.',
  ])
})

test.each([
  ['curl u -d @body.json', /"@body.json", and no file is opened/],
  ['cat body.json | curl u -d @-', /"cat body.json", and nothing is run/],
  ['curl u -H "X-Sig: $SIG"', /"\$SIG", whose value only your shell knows/],
  ['curl u -d "$(date)"', /only your shell knows/],
  ["curl u -d '{", /never closed/],
  ['curl u -d ‘a’', /curly quote/],
  ["curl https://a.example -d 'a' b", /"b" is neither/],
  ['curl u -F a=b', /makes up the body/],
  ['curl -d a', /no URL/],
  ['curl u -H', /needs a value/],
])('%s is refused with its cause', (command, cause) => {
  expect(() => parsePaste(command)).toThrow(cause)
})
