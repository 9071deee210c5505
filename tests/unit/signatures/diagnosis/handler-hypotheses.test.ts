import { describe, expect, it } from 'vitest'
import { handlerHypotheses } from '@/lib/signatures/diagnosis/handler-hypotheses'
import { findHeader } from '@/lib/wire/request'
import { AT_MS, inputOf, COMPACT, INDENTED, signAs, type Signing } from './faulty-sender'

const body = `${INDENTED}\n`
async function hypothesesFor(signs: Partial<Signing>) {
  const { setup, request } = inputOf('payporter', { signs: { body, ...signs } })
  const hypotheses = await handlerHypotheses(setup, request, AT_MS)
  return hypotheses.map((one) => ({
    ...one,
    signature: findHeader(one.request.headers, 'x-request-signature'),
  }))
}

describe('the hypotheses about a handler', () => {
  it.each<[string, Partial<Signing>]>([
    ['body_json', { body: COMPACT }],
    ['body_whitespace', { body: INDENTED }],
    ['body_printed', { body: '[object Object]' }],
    ['key_damaged_there', { key: (secret) => `${secret}\n` }],
    ['message_parts', { parts: (s) => [s.body] }],
    ['algorithm_other', { hash: 'sha1' }],
    ['encoding_other', { write: (digest) => digest.toString('base64') }],
  ])('include, among the first 60, the signature that a handler with %s accepts', async (code, fault) => {
    const { signature } = signAs('payporter', { body, ...fault })
    expect(
      (await hypothesesFor({})).slice(0, 60).find((one) => one.signature === signature)?.finding.code,
    ).toBe(code)
  })

  it('never include the right signature, and keep their ids from one event to the next', async () => {
    const [first, second] = [
      await hypothesesFor({}),
      await hypothesesFor({ time: String(AT_MS + 1111), id: 'msg_other' }),
    ]
    expect(first.map(({ signature }) => signature)).not.toContain(signAs('payporter', { body }).signature)
    expect(second.slice(0, 60).map(({ id }) => id)).toEqual(first.slice(0, 60).map(({ id }) => id))
  })
})
