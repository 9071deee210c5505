import fc from 'fast-check'
import { expect, test } from 'vitest'
import { ALGORITHMS, algorithms } from '@/lib/signatures/scheme/algorithm'
import { Fields } from '@/lib/signatures/scheme/fields'
import { buildMessage } from '@/lib/signatures/scheme/message'
import { templateSchema } from '@/lib/signatures/scheme/scheme'
import { schemeSchema } from '@/lib/signatures/scheme/scheme-schema'
import { equipped, outcome, request, signedSample } from '@/tests/unit/signatures/providers/fixtures'

const signature = { header: 'X-Sig', encoding: 'hex' }
const base = { algorithm: 'hmac-sha256', signature, message: '{body}' }

test.each([
  [{ signature: { ...signature, header: 'X-Sig:' } }, 'signature.header', /no spaces or colons/],
  [{ signature: { encoding: 'hex' } }, 'signature', /Name one of/],
  [{ signature: { ...signature, separator: '=' } }, 'signature.separator', /inside a signature/],
  [{ signature: { ...signature, prefix: 'v1,', separator: ',' } }, 'signature.separator', /part of a prefix/],
  [{ signature: { json: 'sig', encoding: 'hex' } }, 'message', /signature itself/],
  [
    { signature: { ...signature, prefix: 'v1=' }, timestamp: { entry: 't=', unit: 's' } },
    'signature.separator',
    /needs a separator/,
  ],
  [{ timestamp: { header: 'x-sig', unit: 's' } }, 'timestamp', /entry of its list/],
  [{ message: '{timestamp}.{body}' }, 'message', /does not say where/],
  [{ message: 'body' }, 'message', /part of the request/],
  [{ message: '{Body}' }, 'message', /not a placeholder/],
  [{ message: '{body' }, 'message', /never closed/],
  [{ message: '{body|rot13}' }, 'message', /not a filter/],
  [{ eventId: '{json}' }, 'eventId', /needs a name/],
  [{ algorithm: 'token', message: '' }, 'signature.encoding', /sent as text/],
  [{ items: 'list' }, 'items', /one \*/],
])('%j gets a message at %s', (change, path, message) => {
  const { issues } = schemeSchema.safeParse({ ...base, ...change }).error
  expect(issues.map((issue) => [issue.path.join('.'), issue.message])).toEqual([
    [path, expect.stringMatching(message)],
  ])
})

test.each(ALGORITHMS.filter((name) => name !== 'token' && name !== 'aes-gcm'))(
  'a custom scheme signs and verifies with %s',
  async (algorithm) => {
    const scheme = schemeSchema.parse({
      algorithm,
      signature: { query: 'sig', encoding: 'base64url' },
      timestamp: { json: 'sent.at', unit: 'iso', toleranceSeconds: 60 },
      message:
        '{method}\\n{host}\\n{header:X-Nonce}\\n{body|sha256}' +
        (algorithms[algorithm].family === 'hash' ? '{secret}' : ''),
    })
    const to = equipped('custom', { scheme })
    const sent = await signedSample(to)
    expect(await outcome(to, sent)).toBe('valid signature_valid')
    expect(await outcome(to, { ...sent, method: 'PUT' })).toBe('mismatch signature_mismatch')
  },
)

const fields = new Fields(
  request({ 'X-A': 'caf\xe9' }, '{"a":[{"b":"Q"}]}', 'https://u:p@host.example:8443/p/a?x=1+2'),
)
const render = (template) =>
  Buffer.concat(buildMessage(template, fields).parts.map(({ bytes }) => bytes)).toString('latin1')

test.each([
  ['{host} {path} {query:x}', 'host.example:8443 /p/a?x=1+2 1 2'],
  ['{header:x-a}', 'caf\xe9'],
  ['{ json:a.0.b | lower | base64 }', 'cQ=='],
  ['[a={json:a.0.b};][z={json:z};]', 'a=Q;'],
  ['\\{\\[\\\\\\n{method}', '{[\\\nPOST'],
  ['{json:constructor.name}{json:a.length}{json:__proto__}', ''],
])('%s gives %j', (template, expected) => {
  expect(render(template)).toBe(expected)
})

test('any template is either refused with a message or can be filled in', () => {
  const piece = fc.constantFrom(
    '{',
    '}',
    '[',
    ']',
    '\\',
    '|',
    ':',
    '.',
    'n',
    'body',
    'json:',
    'crc32',
    '{body}',
    '{json:a.0.b}',
    '{url|unescapeUrl}',
    '{form:__proto__}',
    '->',
  )
  const template = fc
    .array(fc.oneof(piece, fc.string({ unit: 'binary', maxLength: 2 })), { maxLength: 8 })
    .map((list) => list.join(''))
  const property = fc.property(template, (text) => {
    const { error } = templateSchema.safeParse(text)
    if (error) expect(error.issues[0].message).toMatch(/\.$/)
    else expect(render(text)).toBeTypeOf('string')
  })
  fc.assert(property, { seed: 11, numRuns: 3000 })
})
