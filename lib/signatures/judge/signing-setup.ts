import type { OptionKind, Provider } from '../providers/provider'
import { type ProviderOptions, resolveProvider } from '../providers/registry'
import { usesOption } from '../scheme/features'
import type { FieldsContext } from '../scheme/fields'
import { SECRET_OPTIONS } from '../scheme/template'

export interface Key {
  id: string
  kind: 'verify' | OptionKind | 'testKey' | 'testPrivateKey'
  value: string
  isActive: boolean
}

/** All that is needed of an endpoint to judge or sign a request. */
export interface SigningSetup {
  /** Resolved with the options. */
  provider: Provider
  options: ProviderOptions
  /** Null takes the provider's default. */
  toleranceSeconds: number | null
  /** Newest first, retired ones included. */
  keys: Key[]
  /** Set for Hookproof's own samples, where test keys stand in for whatever the endpoint still lacks. */
  isSample?: boolean
}

/** A key that is not stored. Its id is its kind, unless it has one. */
export type GivenKey = Pick<Key, 'kind' | 'value'> & { id?: string }

/** The set-up for what a user typed or passed, where there is no endpoint. */
export function buildSetup(
  providerId: string,
  options: ProviderOptions,
  keys: GivenKey[],
  toleranceSeconds: number | null = null,
): SigningSetup {
  return {
    provider: resolveProvider(providerId, options),
    options,
    toleranceSeconds,
    keys: keys.map((key) => ({ id: key.kind, ...key, isActive: true })),
  }
}

/** The id of a provider's published key, which is not one of the endpoint's. */
export const DEFAULT_KEY_ID = ''

export function activeKeys({ keys }: SigningSetup, kind: Key['kind']): Key[] {
  return keys.filter((key) => key.kind === kind && key.isActive)
}

/** The endpoint's secrets, retired ones included, or else the provider's published key. */
export function secretsOf({ keys, provider }: SigningSetup): Key[] {
  const own = keys.filter(({ kind }) => kind === 'verify')
  const value = provider.secret?.defaultKey
  return own.length === 0 && value ? [{ id: DEFAULT_KEY_ID, kind: 'verify', value, isActive: true }] : own
}

/** What a signature is checked against: the active secrets, then the test key. */
export function verifyingKeys(setup: SigningSetup): Key[] {
  return [...secretsOf(setup).filter(({ isActive }) => isActive), ...activeKeys(setup, 'testKey')]
}

/** Retired keys still open old bodies. */
export function decryptionKeys({ keys }: SigningSetup): Key[] {
  return [
    ...keys.filter(({ kind }) => kind === 'privateKey'),
    ...keys.filter(({ kind }) => kind === 'testPrivateKey'),
  ]
}

/** These stand in for the options that a sample needs and the endpoint lacks. */
const SAMPLE_OPTIONS = { webhookId: 'SAMPLE', publicKey: 'SAMPLE' }
const SAMPLE_SECRET = 'SAMPLE'.padEnd(32, '0')

function secretOptionsOf(setup: SigningSetup): FieldsContext['secretOptions'] {
  const { scheme } = setup.provider
  const used = SECRET_OPTIONS.filter((name) => scheme && usesOption(scheme, name))
  return Object.fromEntries(
    used.map((name) => {
      const values = activeKeys(setup, name).map(({ value }) => value)
      if (setup.isSample) values.push(SAMPLE_SECRET)
      return [name, values.length > 0 ? values : undefined]
    }),
  )
}

/** What the endpoint adds to a request's own values. */
export function contextOf(setup: SigningSetup, plaintext?: Buffer | null): FieldsContext {
  return {
    plaintext,
    options: setup.isSample ? { ...SAMPLE_OPTIONS, ...setup.options } : setup.options,
    secretOptions: setup.provider.textOptions.length > 0 ? secretOptionsOf(setup) : undefined,
  }
}
