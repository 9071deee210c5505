import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { explainUncovered } from '@/lib/signatures/handler-code/explain-uncovered'
import { generateHandlers } from '@/lib/signatures/handler-code/generate-handlers'
import { HANDSHAKE_NOTES, HANDSHAKES } from '@/lib/signatures/handler-code/handshakes'
import { providers, resolveProvider } from '@/lib/signatures/providers/registry'
import { buildCases } from './cases'
import { runners, write } from './runners'

const cases = await buildCases()
const root = mkdtempSync(join(tmpdir(), 'hookproof-handlers-'))
afterAll(() => rmSync(root, { recursive: true }))

const hex = (value) => Buffer.from(value).toString('hex')
/** Languages order an object's keys as they like. */
const parsed = (body) => (body.startsWith('{') ? JSON.parse(body) : body)

for (const [language, runner] of Object.entries(runners)) {
  test(
    `the ${language} handlers answer genuine and tampered requests as Hookproof does`,
    { timeout: 300_000, ...runner.needs },
    async () => {
      const folder = join(root, language)
      const lines = cases.flatMap(({ trials, extra }, index) =>
        trials.map(({ sent: { method, url, headers, body }, secret }) => {
          const head = headers.map((pair) => pair.join('\t')).join('\n')
          return [index, ...[method, url, head, body, secret, ...(extra ? [extra] : [])].map(hex)].join()
        }),
      )
      write(folder, 'trials.txt', lines.join('\n'))
      const handlers = cases.map(({ view, extra }) => ({
        ...view.languages.find(({ id }) => id === language),
        extra,
      }))
      const answers = (await runner.run(folder, handlers)).trim().split('\n')

      const trials = cases.flatMap((one) => one.trials)
      expect(answers.filter((line) => !/^\d+,/.test(line))).toEqual([])
      expect(answers).toHaveLength(trials.length)
      for (const [index, { name, expected }] of trials.entries()) {
        const [status, body, payload] = answers[index].split(',')
        const answer = { status: Number(status), body: parsed(Buffer.from(body, 'hex').toString()), payload }
        expect.soft(answer, name).toEqual({ ...expected, body: parsed(expected.body) })
      }
    },
  )
}

test('every handshake has its code, or a note that says what to do', () => {
  const ids = providers
    .filter((provider) => provider.handshake && !explainUncovered(provider))
    .map(({ id }) => id)
  expect(Object.keys({ ...HANDSHAKES, ...HANDSHAKE_NOTES }).sort()).toEqual(ids.sort())
})

test('every provider gets code, or a note that says why not', () => {
  for (const provider of providers.filter(({ scheme }) => scheme)) {
    const { languages, notes } = generateHandlers(provider, {}, null)
    if (languages.length === 0) expect(notes[0], provider.id).toContain('generates no code')
  }
  expect(generateHandlers(resolveProvider('peach-payments'), {}, null).notes[0]).toContain('AES-GCM')
})

const nodeCode = (id, toleranceSeconds = null) =>
  generateHandlers(resolveProvider(id), {}, toleranceSeconds).languages[0].file.code

test('the tolerance is the endpoint’s, or else the provider’s', () => {
  expect(nodeCode('stripe')).toContain('TOLERANCE_SECONDS = 300\n')
  expect(nodeCode('stripe', 20)).toContain('TOLERANCE_SECONDS = 20\n')
  expect(nodeCode('airwallex')).not.toContain('TOLERANCE_SECONDS')
})

test('GitHub’s handler does not fall back on SHA-1', () => {
  expect(nodeCode('github')).not.toContain('sha1')
})

test('the notes name what the code leaves to the user', () => {
  const notes = (id) => generateHandlers(resolveProvider(id), {}, null).notes.join(' ')
  expect(notes('paypal')).toContain('YOUR_WEBHOOK_ID')
  expect(notes('square')).toContain('WEBHOOK_ORIGIN')
  expect(notes('circle')).toContain('does not answer the HEAD request')
  expect(notes('stripe')).toBe('')
})
