import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { maskBytes, maskSlices } from '@/lib/wire/bodies/mask/mask-slices'
import { maskField, maskText } from '@/lib/wire/bodies/mask/mask-text'

describe('masking', () => {
  // What stands between « and » is to be hidden, and nothing else.
  test.each([
    'paid with «424242424242»4242.',
    'card «4242 4242 4242 »4242',
    '«4242-4242-4242-4242-123»',
    '{"n":«37828224631»0005}',
    'write to «zoë.o+shop@mail.example.com», please',
    'to=«jo%40example.com»&n=1',
    'call +«44 20 7946 0958» or «(415) 555-0123»',
    'From=%2B«14155550123»&To=+«14155550124»',
    '{"msisdn":"«256700000001»","amount":4000.0}',
    '{"customerPhone": «256700000001», "cardCvv":"«123»"}',
    '{"phone":{"country":"«44»","number":«2079460958»},"id":7}',
    '{"client_secret":"«a\\"b»","token":null}',
    '{"detail":"{\\"password\\":\\"«hunter2»\\",\\"id\\":\\"7\\"}"}',
    'payload=%7B%22token%22%3A%22«abc»%22%2C%22id%22%3A%227%22%7D',
    '/in/shop?api_key=«abc»&card%5Bcvc%5D=«123»&page=2',
    '<a password="«abc»"><Phone type="home">«0123»</Phone><id>7</id></a>',
    'Content-Disposition: form-data; name="token"\r\n\r\n«abc»\r\n--b',
    'Authorization: «Basic dXNlcjpwYXNz»\r\nAccept: */*',
    'key sk_live_«abcdefghijklmnop» and whsec_«abcdefghijklmnop»',
    'eyJ«hbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2ln»',
    'postgres://app:«hunter2»@db/shop',
    '-----BEGIN PRIVATE KEY-----\n«MIIEvQIBADANBgkqhkiG9w0B»\n-----END PRIVATE KEY-----',
    '{"created":1766329000000,"at":"2026-01-02T03:04:05.123+01:00","order":"4242424242424241"}',
    '{"id":"0b6f2c1e-4242-4242-8242-a24242424242","japan":"yes","hotel":"Ritz","token_type":"card"}',
    'Basic subscription plan',
  ])('%s', (marked) => {
    const expected = marked.replace(/«([^»]*)»/g, (_, hidden) => '•'.repeat(hidden.length))
    expect(maskText(marked.replace(/[«»]/g, ''))).toBe(expected)
  })

  test('a field with a sensitive name is hidden whole', () => {
    expect(maskField('X-Api-Key', 'a b')).toBe('•••')
    expect(maskField('Content-Type', 'text/plain')).toBe('text/plain')
  })

  test('only ever swaps characters for the mask', () => {
    const piece = fc.constantFrom(...'":=<>/\\{[\n @.+', 'token', 'pan', '4242', 'a.com', '%22')
    fc.assert(
      fc.property(fc.string({ unit: piece, maxLength: 30 }), (text) => {
        expect(maskText(text).replace(/•/g, (_, at) => text[at])).toBe(text)
      }),
      { seed: 1, numRuns: 2000 },
    )
  })

  test('slices of a long text agree with masking it whole, wherever they are cut', () => {
    const text = '{"email":"jo@example.com","n":"4242424242424242","secret":"abc"},'.repeat(1000)
    const [whole, slice] = [maskText(text), maskSlices(text)]
    fc.assert(
      fc.property(fc.nat(text.length), fc.nat(40_000), (start, length) => {
        expect(slice(start, start + length)).toBe(whole.slice(start, start + length))
      }),
      { seed: 2, numRuns: 100 },
    )
  })

  test.each(['utf8', 'utf16le'])('hides the same in the bytes of %s', (encoding) => {
    const bytes = Buffer.from('to jo@example.com now', encoding)
    const isHidden = maskBytes(bytes)
    expect(String(bytes.filter((byte, offset) => byte && !isHidden(offset)))).toBe('to  now')
  })
})
