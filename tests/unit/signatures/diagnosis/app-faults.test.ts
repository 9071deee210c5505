import { spawnSync } from 'node:child_process'
import { describe, expect, it } from 'vitest'
import { needs, works } from '@/tests/support/needs'
import { COMPACT, findingsOf, FORM, INDENTED, provenCodes, signAs, type Bytes } from './faulty-sender'

const bytes = Buffer.from(COMPACT)
const cut = bytes.indexOf('🙂') + 2
const early = bytes.indexOf('ë') + 1
const python = (expression: string, input: string) =>
  spawnSync(
    'python3',
    ['-c', `import json,sys\nb=sys.stdin.buffer.read()\nsys.stdout.buffer.write((${expression}).encode())`],
    { input },
  )

describe('the signature that the user’s code computed', () => {
  it.each<[string, Bytes, string, string?]>([
    ['nothing', '', 'body_empty'],
    ['an empty object', '{}', 'body_empty'],
    ['a parsed object', '[object Object]', 'body_printed'],
    ['a Buffer as JSON', JSON.stringify(bytes), 'body_printed'],
    ['a quoted body', JSON.stringify(COMPACT), 'body_wrapped'],
    ['a gateway’s base64', bytes.toString('base64'), 'body_wrapped'],
    ['a form as JSON', JSON.stringify(Object.fromEntries(new URLSearchParams(FORM))), 'body_form', FORM],
    ['joined lines', INDENTED.replaceAll('\n', ''), 'body_line_ends', INDENTED],
    ['two chunks', bytes.toString('utf8', 0, cut) + bytes.toString('utf8', cut), 'body_chunks'],
    [
      'three chunks',
      bytes.toString('utf8', 0, early) + bytes.toString('utf8', early, cut) + bytes.toString('utf8', cut),
      'body_chunks',
    ],
    ['one chunk a byte', [...bytes].map((byte) => Buffer.of(byte).toString()).join(''), 'body_charset'],
    ['Latin-1', Buffer.from(COMPACT, 'latin1'), 'body_charset'],
  ])('shows that it hashed %s', async (_, body, code, sent = COMPACT) => {
    expect(await findingsOf('slack', { signs: { body: sent }, app: { body } })).toMatchObject([
      { code, proven: true, subject: 'app' },
    ])
  })

  const SENT = '{\n "a": "it\'s \\"é\\"\\u00a0",\n "b": [true, null, 1.50, "x\'"]\n}'
  it.each(['str(b)', 'str(json.loads(b))'])(
    'shows that it hashed Python’s %s',
    needs('Python 3', works('python3', '--version')),
    async (expression) => {
      expect(
        await provenCodes('stripe', {
          signs: { body: SENT },
          app: { body: python(expression, SENT).stdout },
        }),
      ).toEqual(['body_printed'])
    },
  )

  it('finds faults of key, message and encoding, also together', async () => {
    expect(await provenCodes('stripe', { app: { key: () => 'undefined' } })).toEqual(['key_empty'])
    expect(await provenCodes('uqpay', { app: { parts: (s) => [s.body, 'undefined'] } })).toEqual([
      'message_parts',
    ])
    expect(await provenCodes('github', { app: { write: (d) => d.toString('hex').toUpperCase() } })).toEqual([
      'encoding_other',
    ])
    expect(
      await provenCodes('shopify', { app: { body: '[object Object]', write: (d) => d.toString('hex') } }),
    ).toEqual(['body_printed', 'encoding_other'])
  })

  it.each(['sha256=%', ' "%"\n', 'X-Hub-Signature-256: sha256=%', "b'%'"])(
    'takes it pasted as %j',
    async (pattern) => {
      const appSignature = pattern.replace('%', signAs('github', { body: '' }).signature)
      expect(await provenCodes('github', { appSignature })).toEqual(['body_empty'])
    },
  )

  it('shows that it used the received signature as the key', async () => {
    const key = () => `sha256=${signAs('github').signature}`
    expect(await provenCodes('github', { app: { key } })).toEqual(['key_from_request'])
  })

  it('does not correct an app that hashes what the sender signed', async () => {
    const findings = await findingsOf('slack', { signs: { parts: (s) => [s.body] }, app: {} })
    expect(findings.map(({ code }) => code)).toEqual(['message_parts', 'app_agrees'])
  })

  it('explains the request and the app apart', async () => {
    const findings = await findingsOf('github', { body: `${COMPACT}\n`, app: { body: '' } })
    expect(findings.map(({ subject, code }) => `${subject} ${code}`)).toEqual([
      'request body_whitespace',
      'app body_empty',
    ])
  })

  it('proves nothing where there is nothing to prove', async () => {
    expect(await findingsOf('github', { app: {} })).toMatchObject([{ code: 'app_agrees', proven: false }])
    expect(await findingsOf('github', { app: { secret: 'another' } })).toMatchObject([
      { code: 'app_unknown', proven: false },
    ])
    expect(await findingsOf('github', { appSignature: 'oops' })).toMatchObject([{ code: 'app_unreadable' }])
    expect(await findingsOf('ubiqpay', { app: {} })).toMatchObject([{ code: 'app_unreadable' }])
  })
})
