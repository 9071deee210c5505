import { timingSafeEqual } from 'node:crypto'
import { describe, expect, test } from 'vitest'
import { CORE } from '@/tests/support/senders'
import { checkFlawed, provenOf, rowsWith } from './fixtures'

const without = (...left: string[]) => CORE.filter((provider) => !left.includes(provider))
const [HMAC, DATED, IN_CLEAR] = [without('ubiqpay'), without('ubiqpay'), without('upay')]

const ascii = (text) =>
  text.replace(/[^\0-~]/g, (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`)
const sorted = (_, value) =>
  value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value
const rewrite = (write) => ({ read: (bytes) => write(JSON.parse(bytes)) })
const asText = (edit) => ({ read: (bytes) => edit(String(bytes)) })
const spells = (write) => ({ matches: (given, expected) => given === write(expected) })
const python = (value) => ascii(JSON.stringify(value, null, 1).replace(/,\n */g, ', ').replace(/\n */g, ''))

const CORRECT = {
  'does everything right': {},
  'refuses with 400': { refusal: { status: 400 } },
  'refuses with 403': { refusal: { status: 403 } },
  'hides behind 404': { refusal: { status: 404 } },
  'decodes the body as UTF-8': asText((text) => text),
  'allows a quarter of an hour': { isFresh: (ageMs) => Math.abs(ageMs) < 900_000 },
  'allows one minute': { isFresh: (ageMs) => Math.abs(ageMs) < 60_000 },
  'validates the payload’s shape': {
    process: ({ event }) => {
      const isWhole = event.event_id || event.orderNo || event.data?.amount || event.amount > 0
      return isWhole ? undefined : { status: 422 }
    },
  },
}

// prettier-ignore
const BEHAVIOURS = [
  ['accepts any signature', CORE, { trusts: () => true }, ['wrong_signature', 'missing_signature', 'changed_body']],
  ['skips the check without a signature', CORE, { trusts: (given) => given === undefined }, ['missing_signature'], 'only'],
  ['skips the check for an empty signature', CORE, { trusts: (given) => given === '' }, ['empty_signature'], 'only'],
  ['compares the first 16 characters', HMAC, { matches: (given, expected) => given?.slice(0, 16) === expected.slice(0, 16) }, ['wrong_end', 'truncated_signature']],
  ['compares the last 16 characters', HMAC, { matches: (given, expected) => given?.slice(-16) === expected.slice(-16) }, ['wrong_start'], 'only'],
  ['takes any start of the signature', HMAC, { matches: (given, expected) => !!given && expected.startsWith(given) }, ['truncated_signature']],
  ['crashes on a short signature', HMAC, { matches: (given = '', expected) => timingSafeEqual(Buffer.from(given), Buffer.from(expected)) }, ['truncated_signature', 'malformed_signature']],
  ['crashes without a signature', CORE, { trusts: (given) => given.length < 0 }, ['missing_signature'], 'only'],
  ['ignores the timestamp', DATED, { isFresh: () => true }, ['old_timestamp', 'future_timestamp'], 'only'],
  ['allows a day', DATED, { isFresh: (ageMs) => Math.abs(ageMs) < 86_400_000 }, ['old_timestamp', 'future_timestamp'], 'only'],
  ['checks only the past', DATED, { isFresh: (ageMs) => ageMs < 300_000 }, ['future_timestamp'], 'only'],
  ['checks only the future', DATED, { isFresh: (ageMs) => ageMs > -300_000 }, ['old_timestamp'], 'only'],
  ['allows a few seconds', DATED, { isFresh: (ageMs) => Math.abs(ageMs) < 15_000 }, ['delayed'], 'only'],
  ['refuses duplicates', CORE, { process: ({ isDuplicate }) => (isDuplicate ? { status: 409 } : undefined) }, ['duplicate'], 'only'],
  ['refuses unknown fields', CORE, { process: ({ event }) => ('hookproof_probe' in event ? { status: 400 } : undefined) }, ['unknown_field'], 'only'],
  ['acknowledges with 204', ['uqpay', 'upay'], { process: () => ({ status: 204 }) }, ['acknowledgement'], 'only'],
  ['acknowledges with another body', ['upay'], { acknowledgement: 'success' }, ['acknowledgement'], 'only'],
  ['answers a forgery with 500', CORE, { refusal: { status: 500 } }, ['wrong_signature']],
]

// prettier-ignore
const CAUSES = [
  ['writes the JSON anew as JavaScript does', IN_CLEAR, rewrite(JSON.stringify), 'body_json'],
  ['writes the JSON anew as Python does', IN_CLEAR, rewrite(python), 'body_json'],
  ['writes the JSON anew as PHP does', IN_CLEAR, rewrite((value) => ascii(JSON.stringify(value)).replaceAll('/', '\\/').replaceAll('{}', '[]')), 'body_json'],
  ['writes the JSON anew with sorted keys, as Go does', IN_CLEAR, rewrite((value) => JSON.stringify(value, sorted)), 'body_json'],
  ['writes the JSON anew as Python does with sort_keys', IN_CLEAR, rewrite((value) => python(JSON.parse(JSON.stringify(value, sorted)))), 'body_json'],
  ['indents the JSON by two', IN_CLEAR, rewrite((value) => JSON.stringify(value, null, 2)), 'body_json'],
  ['indents the JSON by four', IN_CLEAR, rewrite((value) => JSON.stringify(value, null, 4)), 'body_json'],
  ['hashes [object Object]', IN_CLEAR, rewrite(String), 'body_printed'],
  ['hashes an empty body', CORE, { read: () => '' }, 'body_empty'],
  ['hashes the body in quotes', CORE, asText(JSON.stringify), 'body_wrapped'],
  ['trims', IN_CLEAR, asText((text) => text.trim()), 'body_whitespace'],
  ['trims the end', IN_CLEAR, asText((text) => text.trimEnd()), 'body_whitespace'],
  ['adds a line feed', CORE, asText((text) => `${text}\n`), 'body_whitespace'],
  ['turns CRLF into LF', IN_CLEAR, asText((text) => text.replaceAll('\r\n', '\n')), 'body_line_ends'],
  ['turns LF into CRLF', IN_CLEAR, asText((text) => text.replace(/\r?\n/g, '\r\n')), 'body_line_ends'],
  ['decodes as Latin-1', IN_CLEAR, { read: (bytes) => bytes.toString('latin1') }, 'body_charset'],
  ['encodes as Latin-1', IN_CLEAR, asText((text) => Buffer.from(text, 'latin1')), 'body_charset'],
  ['decodes as ASCII', IN_CLEAR, { read: (bytes) => bytes.toString('ascii') }, 'body_charset'],
  ['encodes as ASCII', IN_CLEAR, asText((text) => text.replace(/[^\0-~]/gu, '?')), 'body_charset'],
  ['normalises Unicode', IN_CLEAR, asText((text) => text.normalize()), 'body_charset'],
  ['decodes the secret as hex', HMAC, { key: (secret) => Buffer.from(secret, 'hex') }, 'key_encoding'],
  ['decodes the secret as base64', HMAC, { key: (secret) => Buffer.from(secret, 'base64') }, 'key_encoding'],
  ['has a line feed after the secret', HMAC, { key: (secret) => `${secret}\n` }, 'key_damaged_there'],
  ['has quotes around the secret', HMAC, { key: (secret) => `"${secret}"` }, 'key_damaged_there'],
  ['has an empty secret', HMAC, { key: () => '' }, 'key_empty'],
  ['uses SHA-1', CORE, { hash: 'sha1' }, 'algorithm_other'],
  ['uses SHA-384', CORE, { hash: 'sha384' }, 'algorithm_other'],
  ['uses SHA-256', ['uqpay'], { hash: 'sha256' }, 'algorithm_other'],
  ['uses SHA-512', without('uqpay'), { hash: 'sha512' }, 'algorithm_other'],
  ['expects base64', ['uqpay', 'wipay', 'payporter'], { encoding: 'base64' }, 'encoding_other'],
  ['expects hex', ['upay', 'ubiqpay'], { encoding: 'hex' }, 'encoding_other'],
  ['forgets the prefix', ['wipay'], { prefix: '' }, 'header_syntax'],
  ['signs the body alone', ['uqpay', 'upay', 'payporter'], { message: (body) => [body] }, 'message_parts'],
  ['joins with a dot', ['payporter'], { message: (body, time) => [`${time}.`, body] }, 'message_parts'],
  ['puts the timestamp first', ['uqpay'], { message: (body, time) => [time, body] }, 'message_parts'],
  ['reads another header', ['wipay', 'ubiqpay'], { header: 'x-webhook-signature' }, 'header_name'],
  ['reads two other headers', ['payporter'], { header: 'x_request_signature', time: 'x-timestamp' }, 'header_name'],
  ['prints the digest as a signed integer', ['payporter', 'uqpay'], spells((hex) => BigInt.asIntN(hex.length * 4, BigInt(`0x${hex}`)).toString(16)), 'encoding_other'],
  ['drops the digest’s leading zeros', ['payporter'], spells((hex) => hex.replace(/^0+/, '')), 'encoding_other'],
  ['drops each byte’s leading zero', ['payporter'], spells((hex) => hex.replace(/../g, (byte) => byte.replace(/^0/, ''))), 'encoding_other'],
  ['uses URL-safe base64', ['upay'], spells((text) => text.replaceAll('+', '-').replaceAll('/', '_')), 'encoding_other'],
  ['reads milliseconds as seconds', ['upay', 'payporter'], { toMs: (time) => time * 1000 }, 'time_unit'],
]

describe.each(CORE)('a handler for %s', (provider) => {
  const applies = ([, providers]) => providers.includes(provider)

  test.each(Object.entries(CORRECT))('passes if it %s', async (_, steps) => {
    const report = await checkFlawed(provider, steps)
    expect([...rowsWith(report, 'fail'), ...rowsWith(report, 'warn')]).toEqual([])
    expect(report).toMatchObject({ ok: true, findings: [] })
    expect(report.requestCount).toBeLessThanOrEqual(35)
  })

  test.each(BEHAVIOURS.filter(applies))('fails if it %s', async (_, __, flaws, rows, only) => {
    const report = await checkFlawed(provider, flaws)
    expect(report.ok).toBe(false)
    expect(rowsWith(report, 'fail')).toEqual(only ? rows : expect.arrayContaining(rows))
    expect(report.findings.filter(({ proven, area }) => proven && area !== 'time')).toEqual([])
    expect(report.probes.filter(({ outcome, fix }) => outcome === 'fail' && !fix)).toEqual([])
  })

  test.each(CAUSES.filter(applies))('gets a proven cause if it %s', async (_, __, flaws, code) => {
    const report = await checkFlawed(provider, flaws)
    expect([report.ok, provenOf(report)]).toEqual([false, [code]])
    expect(report.probes.find(({ id }) => id === 'wrong_signature').outcome).toBe('pass')
    expect(report.seen.length).toBeLessThanOrEqual(200)
  })

  test('is not praised for refusing everything', async () => {
    const report = await checkFlawed(provider, { read: () => 'something else' })
    expect([report.ok, rowsWith(report, 'pass'), provenOf(report)]).toEqual([false, [], []])
    expect(report.findings.map(({ code }) => code)).toEqual(['handler_refuses_everything'])
    expect(report.seen.length).toBeLessThanOrEqual(200)
  })
})
