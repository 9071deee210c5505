import { describe, expect, it } from 'vitest'
import { findingsOf, provenCodes, SECRET, type SenderId, type Story } from './faulty-sender'

const DAMAGES: [string, (secret: string) => string][] = [
  ['a line feed', (s) => `${s}\n`],
  ['CRLF', (s) => `${s}\r\n`],
  ['a leading tab', (s) => `\t${s}`],
  ['spaces around', (s) => ` ${s} `],
  ['a no-break space', (s) => `${s}\u00a0`],
  ['a zero-width space', (s) => `\u200b${s}`],
  ['a word joiner', (s) => `${s}\u2060`],
  ['an ideographic space', (s) => `${s}\u3000`],
  ['a byte-order mark', (s) => `\ufeff${s}`],
  ['a wrapped line', (s) => `${s.slice(0, 11)}\n${s.slice(11)}`],
  ['single quotes', (s) => `'${s}'`],
  ['typographic quotes', (s) => `“${s}”`],
  ['quotes and CR', (s) => `"${s}"\r`],
  ['a written-out \\n', (s) => `${s}\\n`],
  ['a whole .env line', (s) => `WEBHOOK_SECRET=${s}`],
  ['an exported, quoted line', (s) => `export WIPAY_WEBHOOK_SECRET="${s}"`],
  ['HTML escapes', (s) => s.replaceAll('&', '&amp;').replaceAll('<', '&lt;')],
  ['JSON’s escaped slash', (s) => s.replaceAll('/', '\\/')],
  ['Go’s JSON escapes', (s) => s.replaceAll('&', '\\u0026').replaceAll('<', '\\u003c')],
  ['a shell escape', (s) => s.replaceAll('$', '\\$')],
  ['URL escapes', encodeURIComponent],
  ['a space for a plus', (s) => s.replaceAll('+', ' ')],
  ['a trailing comma', (s) => `${s},`],
]

describe('paste damage', () => {
  it.each(DAMAGES)('finds %s in the receiver’s copy', async (_, damage) => {
    const findings = await findingsOf('wipay', { secret: damage })
    expect(findings).toMatchObject([{ code: 'key_damaged_here', proven: true }])
    expect(JSON.stringify(findings)).not.toContain(SECRET.slice(0, 6))
  })

  it.each(DAMAGES)('finds %s in the sender’s copy', async (name, key) => {
    // A plain body has few faults to try first. The least likely damage shows that the budget also lasts for JSON.
    const signs = name === 'a wrapped line' ? { key } : { key, body: 'paid' }
    const findings = await findingsOf('wipay', { signs })
    expect(findings).toMatchObject([{ code: 'key_damaged_there', proven: true }])
    expect(JSON.stringify(findings)).not.toContain(SECRET.slice(0, 6))
  })

  it.each<[string, SenderId, Story['secret']]>([
    ['a line of any name, with a comment', 'stripe', (s) => `MY_HOOK = '${s}' # live\n`],
    ['a line of JSON', 'github', (s) => `  "secret": "${s}",`],
    ['a line of YAML', 'github', (s) => `webhook_secret: ${s}`],
    ['a double paste', 'slack', (s) => s + s],
    ['a secret that no longer decodes', 'standard-webhooks', (s) => `"${s}"\n`],
    ['a plain token', 'xendit', (s) => `${s}\n`],
    ['a public key in a settings line', 'discord', (s) => `DISCORD_PUBLIC_KEY=${s}`],
  ])('undoes %s', async (_, id, secret) => {
    expect(await provenCodes(id, { secret })).toEqual(['key_damaged_here'])
  })

  it('names each damage', async () => {
    const [finding] = await findingsOf('github', { secret: (s) => `"${s}"\n` })
    expect(finding!.summary).toContain('a line break at its end and quotes around it')
  })
})

describe('other faults of the key', () => {
  const HEX = '00ff9a1b2c3d4e5f60718293a4b5c6d7'
  it.each<[string, SenderId, Story, string[]]>([
    [
      'damage on both sides',
      'uqpay',
      { secret: (s) => `"${s}"`, signs: { key: (s) => `${s}\n` } },
      ['key_damaged_there'],
    ],
    [
      '$NAME expanded by a shell',
      'github',
      { signs: { key: (s) => s.replace(/\$\w+/, '') } },
      ['key_damaged_there'],
    ],
    ['a prefix lost here', 'stripe', { secret: (s) => s.slice(6) }, ['key_prefix']],
    ['a prefix dropped there', 'stripe', { signs: { key: (s) => s.slice(6) } }, ['key_prefix']],
    ['a prefix added here', 'github', { secret: (s) => `whsec_${s}` }, ['key_prefix']],
    ['a prefix twice', 'stripe', { secret: (s) => `whsec_${s}` }, ['key_prefix']],
    [
      'Stripe’s secret decoded like Svix’s',
      'stripe',
      { signs: { key: (s) => Buffer.from(s.slice(6), 'base64') } },
      ['key_encoding'],
    ],
    ['a base64 secret as text', 'standard-webhooks', { signs: { key: (s) => s } }, ['key_encoding']],
    [
      'a base64 secret as text, without its prefix',
      'standard-webhooks',
      { signs: { key: (s) => s.slice(6) } },
      ['key_encoding'],
    ],
    [
      'the prefix decoded too',
      'standard-webhooks',
      { signs: { key: (s) => Buffer.from(s, 'base64') } },
      ['key_encoding'],
    ],
    [
      'hex decoded',
      'shopify',
      { signs: { secret: HEX, key: (s) => Buffer.from(s, 'hex') } },
      ['key_encoding'],
    ],
    ['a secret stored in base64', 'shopify', { secret: btoa }, ['key_encoding']],
    ['a secret encoded by the sender', 'shopify', { signs: { key: btoa } }, ['key_encoding']],
    [
      'hex decoded, and a newline here',
      'slack',
      { secret: (s) => `${s}\n`, signs: { secret: HEX, key: (s) => Buffer.from(s, 'hex') } },
      ['key_damaged_here', 'key_encoding'],
    ],
    ['no secret at the sender', 'github', { signs: { key: () => '' } }, ['key_empty']],
    ['a retired secret', 'paddle', { secret: () => 'the new one', retired: SECRET }, ['key_retired']],
    [
      'another endpoint’s secret',
      'paddle',
      { secret: () => 'live', otherSecrets: [{ endpointName: 'Sandbox', value: SECRET }] },
      ['key_other_endpoint'],
    ],
  ])('proves %s', async (_, id, story, codes) => {
    expect(await provenCodes(id, story)).toEqual(codes)
  })
})
