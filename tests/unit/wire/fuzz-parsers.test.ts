import fc from 'fast-check'
import { expect, test } from 'vitest'
import { PARSERS } from '@/tests/support/parsers'
import { parseForm } from '@/lib/wire/bodies/parse-form'
import { parseMultipart } from '@/lib/wire/bodies/parse-multipart'
import { runAtOnce } from '@/lib/wire/bodies/run-in-slices'

const textOf = (pieces) => fc.string({ unit: fc.constantFrom(...pieces), maxLength: 24, size: 'max' })

test.each(Object.entries(PARSERS))('no input crashes the parser of %s', async (_, { pieces, read }) => {
  const survives = fc.asyncProperty(textOf(pieces), async (text) => {
    await expect((async () => void (await read(text)))()).resolves.toBeUndefined()
  })
  await fc.assert(survives, { seed: 20, numRuns: 400 })
})

test('a form is read as URLSearchParams reads it', () => {
  const agrees = fc.property(textOf([...'&=%+a4?', '%41', '%ff', '%C3%A9']), (text) => {
    const pairs = runAtOnce(parseForm(Buffer.from(text))).map(({ name, value }) => [name, value])
    expect(pairs).toEqual([...new URLSearchParams(`&${text}`)])
  })
  fc.assert(agrees, { seed: 21, numRuns: 2000 })
})

test('the parts that FormData writes come back', async () => {
  const agrees = fc.asyncProperty(
    fc.array(textOf(['-', '--', '\r\n', 'a', 'é', ' ']), { minLength: 1 }),
    async (values) => {
      const form = new FormData()
      for (const value of values) form.append('field', value)
      const sent = new Response(form)
      const boundary = sent.headers.get('content-type').split('boundary=')[1]
      const { parts } = runAtOnce(parseMultipart(new Uint8Array(await sent.arrayBuffer()), boundary))
      expect(parts.map(({ bytes }) => Buffer.from(bytes).toString())).toEqual(values)
    },
  )
  await fc.assert(agrees, { seed: 22, numRuns: 100 })
})
