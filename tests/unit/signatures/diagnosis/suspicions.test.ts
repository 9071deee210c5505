import { generateKeyPairSync } from 'node:crypto'
import { describe, expect, it } from 'vitest'
import { diagnose, diagnoseWithFixes } from '@/lib/signatures/diagnosis/diagnose'
import type { History } from '@/lib/signatures/diagnosis/diagnosis-input'
import {
  AT_MS,
  inputOf,
  COMPACT,
  findingsOf,
  INDENTED,
  plainHash,
  provenCodes,
  relayed,
  SECRET,
  type SenderId,
  type Story,
} from './faulty-sender'

const HOUR_MS = 3_600_000
const wrong = { secret: () => 'a-wholly-other-secret' }
/** Suspicions do not depend on how long the search went on in vain. */
const quick = { knownCodes: [] }
const historyOf = (given: Partial<History>): History => ({
  lastMatchAtMs: null,
  nextMatchAtMs: null,
  failures: { count: 1, firstAtMs: AT_MS },
  secretAddedAtMs: AT_MS - 90 * HOUR_MS,
  agesMs: [],
  firstSeenAtMs: null,
  ...given,
})
const lastMatchAtMs = AT_MS - 5 * HOUR_MS

describe('a failure that nothing reproduces', () => {
  const otherKey = () =>
    generateKeyPairSync('rsa', { modulusLength: 2048 }).publicKey.export({
      type: 'spki',
      format: 'pem',
    }) as string
  it.each<[string, SenderId, Story, string]>([
    ['another secret', 'github', wrong, 'key_wrong'],
    ['an API key', 'stripe', { secret: () => `sk_test_${'a1'.repeat(12)}` }, 'key_lookalike'],
    [
      'failures since a rotation',
      'github',
      { ...wrong, history: historyOf({ lastMatchAtMs, secretAddedAtMs: AT_MS - HOUR_MS }) },
      'key_replaced_here',
    ],
    [
      'failures since some time',
      'github',
      { ...wrong, history: historyOf({ lastMatchAtMs }) },
      'key_changed_there',
    ],
    [
      'one failure among matches',
      'github',
      { ...wrong, history: historyOf({ lastMatchAtMs, nextMatchAtMs: AT_MS + 1 }) },
      'key_other_sender',
    ],
    ['another public key', 'ubiqpay', { secret: otherKey }, 'key_wrong'],
    [
      'other content under the right RSA key',
      'ubiqpay',
      relayed(COMPACT, COMPACT.replace('2499', '1')),
      'body_changed',
    ],
    [
      'a body of another length than declared',
      'github',
      { body: '{}', headers: (sent) => ({ ...sent, 'Content-Length': '212' }) },
      'body_changed',
    ],
    [
      'a signature cut short',
      'payporter',
      { signs: { write: (d) => d.toString('hex').slice(0, 40) } },
      'header_truncated',
    ],
    [
      'a start too short to tell',
      'payporter',
      { signs: { write: (d) => d.toString('hex').slice(0, 2) } },
      'header_unreadable',
    ],
    [
      'an honest hash in another header',
      'github',
      {
        ...wrong,
        headers: (sent) => ({ ...sent, Digest: `sha-256=${plainHash(COMPACT).toString('base64')}` }),
      },
      'key_wrong',
    ],
    [
      'an honest hash and no signature',
      'github',
      { headers: () => ({ 'X-Content-Sha256': plainHash(COMPACT).toString('hex') }) },
      'header_missing',
    ],
    ['a signed URL that is local', 'square', { url: 'http://localhost:4700/in/shop' }, 'url_unknown'],
    ['no secret', 'github', { secret: () => '' }, 'key_missing'],
    ['a secret of no use', 'ubiqpay', wrong, 'key_unusable'],
    ['another provider and secret', 'stripe', { ...wrong, provider: 'wipay' }, 'provider_likely'],
    ['a refused address', 'github', { forbidden: { address: '192.0.2.1' } }, 'address_forbidden'],
  ])('leads with the right suspicion for %s', async (_, id, story, code) => {
    const findings = await findingsOf(id, { ...story, ...quick })
    expect(findings[0]!.code).toBe(code)
    expect(findings.filter(({ proven }) => proven)).toEqual([])
    if (code.startsWith('key_')) expect(findings).toHaveLength(1)
  })

  it('mentions keys that were sorted on the way after the secret', async () => {
    const findings = await findingsOf('github', { body: '{"a":1,"b":2,"c":3,"d":4,"e":5}', ...quick })
    expect(findings.map(({ code }) => code)).toEqual(['key_wrong', 'body_changed'])
  })

  it('says what was ruled out, and when it stopped early', async () => {
    const [small] = (await diagnose(inputOf('xendit', wrong))).searches
    expect(small).toMatchObject({
      stoppedEarly: false,
      ruledOut: expect.arrayContaining(['paste damage to the secret']),
    })
    const body = JSON.stringify({ rows: Array(5000).fill('é/ row') })
    const [large] = (await diagnose(inputOf('github', { ...wrong, signs: { body } }))).searches
    expect(large!.stoppedEarly).toBe(true)
  })

  it('does not blame a change that makes no difference', async () => {
    // HMAC pads its key with zero bytes.
    expect(await provenCodes('github', { ...relayed(INDENTED), secret: (s) => `${s}\0` })).toEqual([
      'body_json',
    ])
  })

  it('offers no fix for a signature that anyone could make', async () => {
    const { findings } = await diagnoseWithFixes(
      inputOf('slack', { signs: { key: () => '' }, atMs: AT_MS + 700_000 }),
    )
    expect(findings.map(({ finding, autoFix }) => [finding.code, autoFix])).toEqual([
      ['key_empty', undefined],
      ['time_stale', undefined],
    ])
  })

  it('keeps a repaired secret out of the diagnosis', async () => {
    const input = inputOf('github', { secret: (s) => `${s}\n` })
    expect((await diagnoseWithFixes(input)).findings[0]!.autoFix).toMatchObject({ secret: SECRET })
    expect(JSON.stringify(await diagnose(input))).not.toContain(SECRET)
  })
})

describe('a timestamp outside the tolerance', () => {
  const late = (ageMs: number, history?: Partial<History>): Story => ({
    atMs: AT_MS + ageMs,
    history: history && historyOf(history),
  })
  it.each<[string, SenderId, Story, string]>([
    ['old', 'slack', late(700_000), 'time_stale'],
    ['in the future', 'slack', late(-700_000), 'time_stale'],
    ['off by whole hours', 'stripe', late(-3 * HOUR_MS), 'time_zone'],
    ['off like the others', 'stripe', late(410_000, { agesMs: [405_000, 412_000, 409_000] }), 'time_clock'],
    ['seen before', 'stripe', late(4_000_000, { firstSeenAtMs: AT_MS }), 'time_replay'],
    ['in another unit', 'slack', { signs: { time: String(AT_MS) } }, 'time_unit'],
  ])('is proven when %s', async (_, id, story, code) => {
    expect(await findingsOf(id, story)).toMatchObject([{ code, area: 'time', proven: true }])
  })

  it('names the tolerance that takes PayPorter’s retries', async () => {
    const [retry] = (await diagnoseWithFixes(inputOf('payporter', late((30 + 60 + 300) * 1000)))).findings
    expect(retry!.finding).toMatchObject({ code: 'time_retry', summary: expect.stringContaining('retry 3') })
    expect(retry!.autoFix).toMatchObject({ toleranceSeconds: 48 * 3600 })
  })

  it('is only suspected beside a signature that is not reproduced', async () => {
    expect(await findingsOf('slack', { ...wrong, ...late(700_000), ...quick })).toContainEqual(
      expect.objectContaining({ area: 'time', proven: false }),
    )
  })
})
