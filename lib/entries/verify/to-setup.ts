import { ZodError } from 'zod'
import { buildSetup, type GivenKey, type SigningSetup } from '@/lib/signatures/judge/signing-setup'
import { parseOptions } from '@/lib/signatures/providers/options'
import { OPTION_KINDS } from '@/lib/signatures/providers/provider'
import {
  findProvider,
  providers,
  resolveProvider,
  type ProviderOptions,
} from '@/lib/signatures/providers/registry'
import { usesOption } from '@/lib/signatures/scheme/features'
import type { Scheme } from '@/lib/signatures/scheme/scheme'
import type { VerifyInput } from './public-types'

type Given = Pick<VerifyInput, 'provider' | 'secret' | 'options' | 'toleranceSeconds'>

function readOptions(id: string, { provider, options }: Given): ProviderOptions {
  try {
    return parseOptions(id, typeof provider === 'string' ? options : { ...options, scheme: provider })
  } catch (error) {
    if (!(error instanceof ZodError)) throw error
    throw new TypeError(error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`).join(' '), {
      cause: error,
    })
  }
}

/** A secret's id is its place in the list. Throws a TypeError, so that a wrong set-up never looks like a wrong request. */
export function toSetup(given: Given): { setup: SigningSetup; scheme: Scheme } {
  const id = typeof given.provider === 'object' ? 'custom' : String(given.provider).trim().toLowerCase()
  const options = findProvider(id) && readOptions(id, given)
  const provider = options && resolveProvider(id, options)
  if (!provider?.scheme || !options) {
    const known = providers.filter(({ scheme }) => scheme).map((one) => one.id)
    throw new TypeError(`"${id}" is not a provider. Pass a scheme, or one of: ${known.join(', ')}.`)
  }

  const secrets = [given.secret].flat()
  if (secrets.some((one) => one != null && typeof one !== 'string'))
    throw new TypeError('secret must be a string, or a list of strings.')
  const keys = secrets.flatMap((value, index): GivenKey[] =>
    value ? [{ id: String(index), kind: 'verify', value }] : [],
  )
  if (keys.length === 0 && !provider.secret?.defaultKey)
    throw new TypeError('secret is empty. Is its environment variable set?')
  for (const kind of OPTION_KINDS) {
    const value = given.options?.[kind]
    if (value) keys.push({ kind, value })
  }
  if (provider.scheme.encryption && !given.options?.privateKey)
    throw new TypeError('options.privateKey is needed, since the body is encrypted.')
  for (const name of ['webhookId', 'publicKey', 'hashIv'] as const) {
    if (usesOption(provider.scheme, name) && !given.options?.[name]?.trim())
      throw new TypeError(`options.${name} is needed, since it is signed.`)
  }

  const { toleranceSeconds = null } = given
  if (toleranceSeconds !== null && !(toleranceSeconds >= 0))
    throw new TypeError('toleranceSeconds must be 0 or more.')
  return { setup: buildSetup(id, options, keys, toleranceSeconds), scheme: provider.scheme }
}
