import { schemesOf } from '@/lib/signatures/providers/provider'
import { buildSample } from '@/lib/signatures/providers/sample'
import { algorithms } from '@/lib/signatures/scheme/algorithm'
import { decodeSigningKey } from '@/lib/signatures/scheme/key'
import { placeholdersOf } from '@/lib/signatures/scheme/template'
import { CannotSign, signRequest } from '@/lib/signatures/sign/sign-request'
import { findHeader } from '@/lib/wire/request'
import type { Signed, SignInput } from './public-types'
import { toBody, toHeaders, toTime, toUrl } from './to-request'
import { toSetup } from './to-setup'

export async function sign(input: SignInput): Promise<Signed> {
  const { setup, scheme: main } = toSetup(input)
  const scheme = schemesOf(setup.provider).find((one) => decodeSigningKey(one, input.secret ?? '')) ?? main
  const { isShared, label } = algorithms[scheme.algorithm]
  if (!isShared) {
    if (!decodeSigningKey(scheme, input.secret ?? '')) {
      throw new TypeError(
        `secret must be a private key for ${label}. Make a pair for your tests, and verify with its public half.`,
      )
    }
    setup.keys.push({ id: 'private', kind: 'testPrivateKey', value: input.secret, isActive: true })
  }

  const atMs = toTime(input.at)
  const url = toUrl(input.url, scheme)
  const sample = buildSample(setup.provider, { url, atMs })
  const given = toHeaders(input.headers ?? [])
  const isSample = input.body === undefined
  // A body of the caller's own takes from the sample only what signing needs, such as a webhook-id.
  const needed = ['content-type', ...placeholdersOf(scheme.message).map(({ name }) => name.toLowerCase())]
  const added = sample.headers.filter(
    ([name]) => findHeader(given, name) === undefined && (isSample || needed.includes(name.toLowerCase())),
  )
  const request = {
    method: input.method?.toUpperCase() ?? (isSample ? sample.method : 'POST'),
    url: isSample && !url.includes('?') ? sample.url : url,
    headers: [...added, ...given],
    body: input.body === undefined ? sample.body : toBody(input.body),
  }
  const signed = await signRequest(setup, request, { atMs }).catch((error: unknown) => {
    if (!(error instanceof CannotSign)) throw error
    const isKeyUnusable = !decodeSigningKey(scheme, input.secret)
    throw new TypeError(
      isKeyUnusable ? 'secret does not have the form that this provider issues.' : error.message,
    )
  })
  return {
    ...signed,
    headers: Object.fromEntries(new Headers(signed.headers)),
    body: Buffer.from(signed.body),
  }
}
