import { parse, type ParseError, printParseErrorCode } from 'jsonc-parser'
import { ZodError } from 'zod'
import { parseOptions } from '@/lib/signatures/providers/options'
import type { Provider } from '@/lib/signatures/providers/provider'
import { providers, resolveProvider, type ProviderOptions } from '@/lib/signatures/providers/registry'
import { SECRET_OPTIONS, type SecretOption } from '@/lib/signatures/scheme/template'
import { usageError } from '../output/exit'
import { warn } from '../output/terminal'
import { nameOf, readText } from './read-file'
import type { SigningFlags } from './shared-options'

export interface Signing {
  provider: Provider
  /** With those that are secrets, which become keys of the set-up. */
  options: ProviderOptions & Partial<Record<SecretOption, string>>
  secret?: string
  privateKey?: string
}

export const invalidInput = ({ issues }: ZodError): Error =>
  usageError(issues.map(({ path, message }) => `${path.join('.')}: ${message}`).join('; '))

const squash = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '')

/** By id or name, in any case and spacing. */
export function findProviderByName(given: string): Provider {
  const wanted = squash(given)
  const provider = providers.find(({ id, name }) => squash(id) === wanted || squash(name) === wanted)
  if (provider) return provider
  const near = providers.filter(({ id }) => squash(id).startsWith(wanted.slice(0, 3))).map(({ id }) => id)
  const hint =
    wanted && near.length > 0 ? `Did you mean ${near.join(' or ')}?` : '"hookproof providers" lists them.'
  throw usageError(`There is no provider "${given}". ${hint}`)
}

/** Windows' `echo secret > file` leaves a space. A secret that really has one can come from the environment. */
async function readSecretFile(path: string): Promise<string> {
  const text = await readText(path)
  if (text !== text.trim()) warn(`The spaces around the secret in ${nameOf(path)} are ignored.`)
  return text.trim()
}

async function readSecret({ secret, secretEnv, secretFile }: SigningFlags): Promise<string | undefined> {
  if (secretFile !== undefined) return readSecretFile(secretFile)
  if (secretEnv === undefined) return (secret ?? process.env.HOOKPROOF_SECRET) || undefined
  // The name is not repeated: it may be the secret itself, given by mistake.
  if (!process.env[secretEnv])
    throw usageError('The variable that --secret-env names is not set, or not exported.')
  return process.env[secretEnv]
}

async function readScheme(path: string): Promise<unknown> {
  const text = await readText(path)
  const errors: ParseError[] = []
  const scheme: unknown = parse(text, errors, { allowTrailingComma: true })
  if (!errors[0]) return scheme
  const line = text.slice(0, errors[0].offset).split(/\r\n?|\n/).length
  throw usageError(`${path} is not JSON: ${printParseErrorCode(errors[0].error)} in line ${line}.`)
}

async function readOptions(
  { id, choices }: Provider,
  { option = [], schemeFile }: SigningFlags,
): Promise<ProviderOptions> {
  if ((id === 'custom') !== (schemeFile !== undefined))
    throw usageError('The provider "custom" needs --scheme-file, and no other takes it.')
  const given = option.map((pair): [string, unknown] => {
    const [name = '', value] = pair.split(/=(.*)/s)
    if (name === 'privateKey') throw usageError('Give the private key with --private-key-file.')
    const isSwitch = choices.some((choice) => choice.name === name) && /^(true|false)$/i.test(value ?? 'true')
    return [name, isSwitch ? value?.toLowerCase() !== 'false' : (value ?? '')]
  })
  if (schemeFile !== undefined) given.push(['scheme', await readScheme(schemeFile)])
  try {
    const secrets = given.filter(([name]) => SECRET_OPTIONS.some((one) => one === name))
    return { ...parseOptions(id, Object.fromEntries(given)), ...Object.fromEntries(secrets) }
  } catch (error) {
    if (!(error instanceof ZodError)) throw error
    throw invalidInput(error)
  }
}

/** The provider and its keys, for the commands that need no server. */
export async function readSigning(providerName: string, flags: SigningFlags): Promise<Signing> {
  const named = findProviderByName(providerName)
  const options = await readOptions(named, flags)
  return {
    provider: resolveProvider(named.id, options),
    options,
    secret: await readSecret(flags),
    privateKey: flags.privateKeyFile === undefined ? undefined : await readText(flags.privateKeyFile),
  }
}

export const missingSecret = ({ name, secret }: Provider): Error =>
  usageError(
    `${name} needs its "${secret?.label}". Set HOOKPROOF_SECRET, or use --secret-env or --secret-file.`,
  )
