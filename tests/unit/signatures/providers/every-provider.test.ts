import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { detectProviders } from '@/lib/signatures/judge/detect-providers'
import { judge } from '@/lib/signatures/judge/judge'
import { signedMessage } from '@/lib/signatures/judge/signed-message'
import { isAcknowledged } from '@/lib/signatures/providers/acknowledge'
import { describeProvider } from '@/lib/signatures/providers/describe-provider'
import { parseOptions } from '@/lib/signatures/providers/options'
import { schemesOf } from '@/lib/signatures/providers/provider'
import { providerView } from '@/lib/signatures/providers/provider-view'
import { providers } from '@/lib/signatures/providers/registry'
import { buildSample } from '@/lib/signatures/providers/sample'
import { describeCheck, describeReason } from '@/lib/signatures/providers/verdict'
import { coverageOf } from '@/lib/signatures/scheme/coverage'
import { Fields } from '@/lib/signatures/scheme/fields'
import { listFields } from '@/lib/signatures/scheme/list-fields'
import { readSignatures } from '@/lib/signatures/scheme/read-signatures'
import { schemeSchema } from '@/lib/signatures/scheme/scheme-schema'
import { writeField } from '@/lib/signatures/scheme/write-field'
import { writeSignature } from '@/lib/signatures/scheme/write-signature'
import { signRequest } from '@/lib/signatures/sign/sign-request'
import { equipped, NOW, signedSample, signingProviders, URL } from './fixtures'

const SEED = { seed: 20260301 }
const ids = signingProviders.map(({ id }) => id)

test('ids are unique, and every provider can be described', () => {
  expect(new Set(providers.map(({ id }) => id)).size).toBe(providers.length)
  for (const provider of providers) providerView.parse(JSON.parse(JSON.stringify(describeProvider(provider))))
})

describe.each(ids)('%s', (id) => {
  test('each sample verifies, is acknowledged by its own rule, and is detected', async () => {
    const to = equipped(id)
    const { provider } = to
    for (const event of provider.sample.events) {
      const sent = await signedSample(to, { event })
      const { verdict, eventId, eventType, acknowledgement, glance } = await judge(to, sent, NOW)
      expect(verdict).toBe('valid')
      expect(eventType).toBeTruthy()
      // Of Discord's requests only interactions have an id, and of Wise's only some have an amount.
      expect(eventId !== null).toBe(provider.eventId.length > 0 && id !== 'discord')
      const hasAmount = typeof provider.payment === 'function' || provider.payment.amount
      if (hasAmount && event !== 'webhook.test' && id !== 'wise') expect(glance.amount).toMatch(/^[\d.]+$/)
      expect(glance?.majorAmount !== undefined).toBe(provider.amountDecimals !== undefined)
      expect(
        isAcknowledged(provider, {
          ...acknowledgement,
          body: Buffer.from(acknowledgement.body),
          durationMs: 1,
        }),
      ).toBe(true)
      expect(detectProviders(sent)[0]).toBe(id)
    }
  })

  test('its schemes are valid, and work as the start of a custom scheme', async () => {
    const original = equipped(id)
    for (const scheme of schemesOf(original.provider)) expect(schemeSchema.parse(scheme)).toEqual(scheme)
    const options = parseOptions('custom', {
      ...original.options,
      scheme: describeProvider(original.provider).scheme,
    })
    const custom = equipped('custom', options)
    for (const sent of [await signedSample(original), await signedSample(custom)]) {
      expect((await judge(custom, sent, NOW)).verdict).toBe('valid')
    }
  })
})

const withByte = (bytes, index, flip) =>
  Buffer.from(bytes.map((byte, at) => (at === index % bytes.length ? byte ^ flip : byte)))

/** What the request holds of all that is signed, with the body and URL where only their hash is in the message. */
async function signedPartsOf(to, sent) {
  const { scheme } = to.provider
  const message = await signedMessage(to, sent)
  if (!message) return [{ label: 'token', bytes: Buffer.from(new Fields(sent).read(scheme.signature)) }]
  const parts = message.parts.filter(({ label }) => !/^(text|option|secret|json:event$)/.test(label))
  const isHashed = scheme.bodyDigest || scheme.httpSignature
  return [
    ...parts,
    ...(isHashed ? [{ label: 'body' }] : []),
    ...(scheme.jws?.claims ? [{ label: 'url', bytes: Buffer.from(sent.url) }] : []),
  ]
}

function alter(scheme, sent, { label, value, index, flip }) {
  const fields = new Fields(sent)
  if (/^(body|sortedForm)/.test(label))
    return { ...sent, body: sent.body.length > 0 ? withByte(sent.body, index, flip) : Buffer.of(flip) }
  if (label === 'timestamp' && scheme.signature.wrapper)
    return writeSignature(
      scheme,
      fields,
      readSignatures(scheme, fields).texts[0],
      withByte(value, index, flip).toString(),
    )
  if (label.startsWith('form:')) {
    const form = label.slice('form:'.length).split('|')[0]
    return writeField(fields, { form }, withByte(Buffer.from(fields.form(form)), index, flip).toString())
  }
  if (label.startsWith('fields')) {
    const { from, path } = scheme.fields
    const list = listFields(scheme.fields, fields, scheme.signature)
    const field = list[index % list.length]
    const name = [path, ...(field.steps ?? [field.name])].filter(Boolean).join('.')
    return writeField(fields, { [from]: name }, `${flip}${field.value}`)
  }
  // A line of RFC 9421 is the component's name and then its value.
  const own = scheme.httpSignature ? Buffer.from(value.toString().replace(/^.*?: |\n$/g, '')) : value
  const [before, after] = [own, withByte(own, index, flip)].map((one) => one.toString('latin1'))
  const replace = (text) => text.replace(before, () => after)
  return {
    method: replace(sent.method),
    url: replace(sent.url),
    headers: sent.headers.map(([name, text]) => [name, replace(text)]),
    body: Buffer.from(
      sent.body.toString('latin1').replaceAll(before, () => after),
      'latin1',
    ),
  }
}

test('what we sign verifies, and a change to any signed byte does not', async () => {
  const change = fc.record({ part: fc.nat(), index: fc.nat(), flip: fc.integer({ min: 1, max: 31 }) })
  const atMs = fc.integer({ min: 1_500_000_000_000, max: 4_000_000_000_000 })
  const property = (id) =>
    fc.asyncProperty(
      atMs,
      fc.uint8Array({ minLength: 1 }),
      change,
      async (at, bytes, { part, index, flip }) => {
        const to = equipped(id)
        const { scheme } = to.provider
        const sample = buildSample(to.provider, { url: URL, atMs: at })
        // Any bytes will do as the body, unless the scheme reads or writes a field of it.
        const takesAnyBody = coverageOf(scheme).body === 'whole' && !/json|Form/.test(JSON.stringify(scheme))
        const sent = await signRequest(to, takesAnyBody ? { ...sample, body: Buffer.from(bytes) } : sample, {
          atMs: at,
        })
        expect((await judge(to, sent, at)).verdict).toBe('valid')

        const parts = await signedPartsOf(to, sent)
        const { label, bytes: value } = parts[part % parts.length]
        const altered = alter(scheme, sent, { label, value, index, flip })
        expect((await judge(to, altered, at)).signatureIsRight, label).toBe(false)
      },
    )
  for (const id of ids) await fc.assert(property(id), { ...SEED, numRuns: 25 })
})

test('no header or body makes judging throw, pass, or give a check without words', async () => {
  const piece = fc.constantFrom(
    't=',
    'ts=',
    'v1=',
    'v1,',
    'v1a,',
    'v0=',
    'h1=',
    'sha256=',
    ',',
    ';',
    ' ',
    '=',
    '\0',
    '9'.repeat(19),
    String(NOW / 1000),
    'ab'.repeat(32),
    `${'A'.repeat(43)}=`,
    `${'A'.repeat(86)}==`,
  )
  const value = fc
    .array(fc.oneof(piece, fc.string({ unit: 'binary-ascii', maxLength: 4 })), { maxLength: 6 })
    .map((list) => list.join(''))
  const body = fc.oneof(
    fc.uint8Array(),
    fc.json(),
    fc.constantFrom(
      '['.repeat(20_000),
      '{"notificationItems":[null,1]}',
      '{"id":"\\u0000\\ud800","signature":[]}',
    ),
  )
  const property = fc.asyncProperty(
    fc.constantFrom(...ids),
    fc.array(value, { minLength: 8, maxLength: 8 }),
    fc.option(body),
    async (id, values, bytes) => {
      const to = equipped(id)
      const genuine = await signedSample(to)
      const isSignedInHeader = to.provider.scheme.signature.header !== undefined
      const { query } = to.provider.scheme.signature
      const headers = genuine.headers.map(([name], index) => [name, values[index % values.length]])
      const sent = {
        ...genuine,
        url: query ? `${genuine.url}${encodeURIComponent(values[0])}x` : genuine.url,
        headers,
        body: bytes === null && isSignedInHeader ? genuine.body : Buffer.from(bytes ?? ''),
      }
      const { verdict, reason, checks, eventId } = await judge(to, sent, NOW)
      expect(['unsigned', 'malformed', 'mismatch']).toContain(verdict)
      expect(eventId ?? '').not.toContain('\0')
      expect(describeReason(reason)).toMatch(/^[A-Z].*\w\.$/)
      for (const check of checks) expect(describeCheck(check).name).not.toBe(check.code)
      await signedMessage(to, sent)
      detectProviders(sent)
    },
  )
  await fc.assert(property, { ...SEED, numRuns: 1500 })
})
