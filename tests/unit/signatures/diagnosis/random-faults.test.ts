import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { diagnose } from '@/lib/signatures/diagnosis/diagnose'
import { providers } from '@/lib/signatures/providers/registry'
import { inputOf, findingsOf, renamed, SENDERS, signAs, type SenderId, type Story } from './faulty-sender'

const seed = Number(process.env.TEST_SEED ?? 20310309)
const runs = (count: number) => ({
  seed,
  numRuns: count * Number(process.env.TEST_RUNS ?? 1),
  endOnFailure: true,
})
/** A full search in vain costs as much as many quick ones, so only every fifth run has one. */
const searchOfRun = (run: number): Story => (run % 5 === 0 ? {} : { knownCodes: [] })
const HMAC: SenderId[] = [
  'uqpay',
  'wipay',
  'payporter',
  'github',
  'shopify',
  'stripe',
  'slack',
  'paddle',
  'square',
]

const word = fc.string({ unit: fc.constantFrom(...'abcXYZ019 /<&+é€ş😀"\\\n'), maxLength: 8 })
const leaf = fc.oneof(word, fc.integer(), fc.boolean(), fc.constantFrom(null, 12.5, {}, []))
const payload = fc
  .dictionary(
    fc.stringMatching(/^[a-z]{1,6}$/),
    fc.oneof(leaf, fc.array(leaf, { maxLength: 3 }), fc.record({ k: leaf, j: leaf })),
    { maxKeys: 6, noNullPrototype: true },
  )
  .map((fields) => ({ ...fields, sum: 4711, note: 'é/&' }))
const secret = fc
  .uint8Array({ minLength: 16, maxLength: 40 })
  .map((bytes) => `${Buffer.from(bytes).toString('hex')}5e`)

type Inject = (story: Story & { body: string }, id: SenderId) => Story
const signs = (story: Story, more: Story['signs']): Story => ({
  ...story,
  signs: { ...story.signs, ...more },
})
const rewritten =
  (write: (text: string) => string | Buffer): Inject =>
  (story) =>
    signs(story, { body: write(story.body) })
const ascii = (text: string) =>
  text.replace(/[^\0-~]/g, (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`)
const padding = fc.constantFrom(
  ['', '\n'],
  ['', '\r\n'],
  [' ', ''],
  ['', '\t'],
  ['"', '"'],
  ['\ufeff', ''],
  ['', '\u00a0'],
)

const FAULTS: Record<string, fc.Arbitrary<Inject>> = {
  key: fc.oneof(
    padding.map(([before, after]): Inject => (story) => ({ ...story, secret: (s) => before + s + after })),
    padding.map(
      ([before, after]): Inject =>
        (story) =>
          signs(story, { key: (s) => before + s + after }),
    ),
    fc.constantFrom('hex', 'base64').map(
      (encoding): Inject =>
        (story) =>
          signs(story, { key: (s) => Buffer.from(s, encoding) }),
    ),
  ),
  body: fc.oneof(
    fc
      .constantFrom(1, 2, 4, '\t')
      .map((indent) => rewritten((text) => JSON.stringify(JSON.parse(text), null, indent))),
    fc.constantFrom(
      rewritten(ascii),
      rewritten((text) => ascii(text).replaceAll('/', '\\/')),
      rewritten((text) => `${text}\n`),
      rewritten((text) => `\ufeff${text}`),
      rewritten((text) => Buffer.from(text).toString('latin1')),
    ),
  ),
  message: fc.constantFrom('.', ':', '|').map((separator): Inject => (story, id) => {
    const hasTime = /time|t=|ts=/i.test(JSON.stringify(signAs(id).sent))
    // Also dropping Slack's version would be three changes in one, which the budget does not pair with a fourth.
    const version = id === 'slack' ? ['v0', separator] : []
    return signs(story, { parts: (s) => [...version, s.body, separator, hasTime ? s.time : s.url] })
  }),
  algorithm: fc.constantFrom('sha1', 'sha384', 'md5').map(
    (hash): Inject =>
      (story) =>
        signs(story, { hash }),
  ),
  encoding: fc.constantFrom<Inject>(
    (story) => signs(story, { write: (d) => d.toString('base64url') }),
    (story) => signs(story, { write: (d) => btoa(d.toString('hex')) }),
  ),
  header: fc
    .constantFrom('X-Sig', 'Signature', 'X-Forwarded-Signature')
    .map((name): Inject => (story, id) => ({
      ...story,
      headers: renamed(Object.keys(signAs(id).sent).at(-1)!, name),
    })),
}

describe('random faults in random deliveries', { timeout: 600_000 }, () => {
  it('are each proven in their own area, singly and in pairs', async () => {
    const faults = fc
      .subarray(Object.keys(FAULTS), { minLength: 1, maxLength: 2 })
      .chain((areas) => fc.tuple(fc.constant(areas), fc.tuple(...areas.map((area) => FAULTS[area]!))))
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...HMAC),
        payload,
        secret,
        faults,
        async (id, content, key, [areas, injects]) => {
          const body = JSON.stringify(content)
          const story = injects.reduce<Story>((so, inject) => inject({ ...so, body }, id), {
            signs: { secret: key, body },
          })
          const findings = await findingsOf(id, story)
          expect(findings.map(({ area, proven }) => proven && area).sort()).toEqual([...areas].sort())
          expect(JSON.stringify(findings)).not.toContain(key.slice(0, 16))
        },
      ),
      runs(80),
    )
  })

  it('prove nothing for an unrelated secret or changed content', async () => {
    let run = 0
    const signsBody = (Object.keys(SENDERS) as SenderId[]).filter((id) => !['xendit', 'twilio'].includes(id))
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...signsBody),
        payload,
        secret,
        fc.constantFrom('secret', '4712', '47110', '"4711"'),
        async (id, content, key, change) => {
          const body = JSON.stringify(content)
          const findings = await findingsOf(id, {
            ...searchOfRun(run++),
            signs: { body },
            ...(change === 'secret'
              ? { secret: () => key }
              : { body: body.replace('"sum":4711', `"sum":${change}`) }),
          })
          expect(findings.length).toBeGreaterThan(0)
          expect(findings.filter(({ proven }) => proven)).toEqual([])
        },
      ),
      runs(12),
    )
  })

  it('always get a finding, whatever the bytes and the provider', async () => {
    let run = 0
    const junk = fc.string({ unit: 'binary', maxLength: 40 })
    const body = fc.oneof(
      fc.uint8Array({ maxLength: 60 }).map(Buffer.from),
      fc.json(),
      fc.webQueryParameters(),
      fc.constant('['.repeat(5000) + ']'.repeat(5000)),
    )
    const time = fc.oneof(junk, fc.stringMatching(/^\d{1,19}$/))
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...HMAC, 'twilio'),
        fc.option(fc.constantFrom(...providers.map(({ id }) => id).filter((id) => id !== 'custom'))),
        body,
        junk,
        junk,
        time,
        async (id, provider, bytes, key, url, sentTime) => {
          const input = inputOf(id, {
            ...searchOfRun(run++),
            provider: provider ?? id,
            body: bytes,
            secret: () => key,
            url: `https://a.example/${url}`,
            signs: { time: sentTime },
          })
          expect((await diagnose(input)).findings.length).toBeGreaterThan(0)
        },
      ),
      runs(15),
    )
  })
})
