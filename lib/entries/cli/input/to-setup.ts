import { checkSecret } from '@/lib/signatures/judge/check-secret'
import { buildSetup, type GivenKey, type SigningSetup } from '@/lib/signatures/judge/signing-setup'
import { schemesOf } from '@/lib/signatures/providers/provider'
import { algorithms } from '@/lib/signatures/scheme/algorithm'
import { SECRET_OPTIONS } from '@/lib/signatures/scheme/template'
import { usageError } from '../output/exit'
import { warn } from '../output/terminal'
import { missingSecret, type Signing } from './read-signing'

/** A set-up that can sign as the provider. It names the flag for whatever is missing. */
export function toSetup(
  { provider, options, secret, privateKey }: Signing,
  toleranceSeconds?: number,
): SigningSetup {
  const { scheme, name } = provider
  const keys: GivenKey[] = []
  const add = (kind: GivenKey['kind'], value: string, what: string): void => {
    const { error, warnings } = checkSecret(provider, kind, value)
    if (error) throw usageError(`${what}: ${error}`)
    for (const warning of warnings) warn(`${what}: ${warning}`)
    keys.push({ kind, value })
  }

  const takesEither =
    scheme?.httpSignature && schemesOf(provider).some(({ algorithm }) => algorithms[algorithm].isShared)
  if (scheme && (algorithms[scheme.algorithm].isShared || (takesEither && privateKey === undefined))) {
    if (secret === undefined) throw missingSecret(provider)
    add('verify', secret, 'The secret')
  } else if (scheme) {
    if (privateKey === undefined)
      throw usageError(
        `Only ${name} holds its private key. Give your app the public half of a test pair, and pass the private half with --private-key-file.`,
      )
    add('testPrivateKey', privateKey, 'The private key')
  }
  if (scheme?.encryption) {
    if (privateKey === undefined)
      throw usageError(`${name} encrypts to your RSA key. Pass it with --private-key-file.`)
    add('privateKey', privateKey, 'The private key')
  }
  for (const kind of SECRET_OPTIONS) {
    const value = options[kind]
    if (value) add(kind, value, `The option ${kind}`)
  }
  const unset = provider.textOptions.find(
    (one) => one.isRequired && one.name !== 'privateKey' && !(one.name in options),
  )
  if (unset) throw usageError(`${name} needs its "${unset.label}". Add --option ${unset.name}=….`)
  return buildSetup(provider.id, options, keys, toleranceSeconds)
}
