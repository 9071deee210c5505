import { judge } from '@/lib/signatures/judge/judge'
import { OPTION_KINDS } from '@/lib/signatures/providers/provider'
import { providers, resolveProvider } from '@/lib/signatures/providers/registry'
import { buildSample } from '@/lib/signatures/providers/sample'
import { algorithms } from '@/lib/signatures/scheme/algorithm'
import { usesOption } from '@/lib/signatures/scheme/features'
import { generateTestKeys } from '@/lib/signatures/sign/generate-keys'
import { signRequest } from '@/lib/signatures/sign/sign-request'

export const NOW = Date.parse('2026-03-01T12:00:00Z')
export const URL = 'https://hooks.example/in/shop'
export const signingProviders = providers.filter(({ scheme }) => scheme)

export const key = (value, kind = 'verify', isActive = true) => ({
  id: `${kind}:${value.slice(-8)}`,
  kind,
  value,
  isActive,
})

/** Keys are given as objects, or as the text of an active secret. */
export function setup(id, keys = [], options = {}, toleranceSeconds = null) {
  const provider = resolveProvider(id, options)
  return {
    provider,
    options,
    toleranceSeconds,
    keys: keys.map((one) => (typeof one === 'string' ? key(one) : one)),
  }
}

export const request = (headers, body = '{}', url = URL, method = 'POST') => ({
  method,
  url,
  headers: Array.isArray(headers) ? headers : Object.entries(headers),
  body: Buffer.from(body),
})

export const headersOf = ({ headers }) =>
  Object.fromEntries(headers.map(([name, value]) => [name.toLowerCase(), value]))

/** A null value removes the header. */
export function changed(sent, headers) {
  const merged = Object.entries({ ...headersOf(sent), ...headers })
  return { ...sent, headers: merged.filter(([, value]) => value !== null) }
}

export async function outcome(to, sent, atMs = NOW) {
  const { verdict, reason } = await judge(to, sent, atMs)
  return `${verdict} ${reason}`
}

export const SECRET_OPTIONS = { hashIv: 'Vq3/Lm8+Xr2(Tn7~', apiV3Key: 'm4Xr8Lq2Vn6Tb0Kd3Ws7Hy1Pf5Jc9Gz2' }

/** The options as the API and the library take them, with those that are secrets. */
export const allOptionsOf = ({ options, keys }) => ({
  ...options,
  ...Object.fromEntries(
    keys.filter(({ kind }) => OPTION_KINDS.includes(kind)).map(({ kind, value }) => [kind, value]),
  ),
})

const keysByForm = new Map()

/** A set-up with everything set, which can also sign as the provider. */
export function equipped(id, given = {}) {
  const options = {
    ...(id === 'paypal' && { webhookId: '1JE4291016473214C' }),
    ...(id === 'braintree' && { publicKey: 'k7w2mzq4' }),
    ...given,
  }
  const provider = resolveProvider(id, options)
  const { algorithm, encryption, key: keyRule } = provider.scheme
  const form = JSON.stringify([algorithm, encryption, keyRule, !!provider.scheme.httpSignature])
  if (!keysByForm.has(form)) keysByForm.set(form, generateTestKeys(provider))
  const { testKey, testPrivateKey } = keysByForm.get(form)
  const second = encryption ? 'privateKey' : !algorithms[algorithm].isShared && 'testPrivateKey'
  const secretOptions = Object.entries(SECRET_OPTIONS).filter(([name]) => usesOption(provider.scheme, name))
  const others = [
    ...(second ? [key(testPrivateKey, second)] : []),
    ...secretOptions.map(([kind, value]) => key(value, kind)),
  ]
  return setup(id, [testKey, ...others], options)
}

export function signedSample(to, { event, atMs = NOW } = {}) {
  return signRequest(to, buildSample(to.provider, { url: URL, event, atMs }), { atMs })
}
