import { ZodError } from 'zod'
import { parseRange } from '@/lib/address-list'
import type { EndpointPatch, EndpointSettings } from '@/lib/contract/endpoint'
import { invalid, invalidIssues } from '@/lib/problem'
import { parseOptions } from '@/lib/signatures/providers/options'
import { findProvider, type ProviderOptions } from '@/lib/signatures/providers/registry'

export const DEFAULT_SETTINGS: EndpointSettings = {
  name: '',
  provider: 'none',
  options: {},
  toleranceSeconds: null,
  onFailure: 'reject',
  allowedIps: [],
  publicUrl: null,
  forward: null,
  customReply: null,
  retention: null,
  expectEverySeconds: null,
}

/** A setting that is newer than the row takes its default. */
export const storedSettings = (json: string): EndpointSettings =>
  ({ ...DEFAULT_SETTINGS, ...JSON.parse(json) }) as EndpointSettings

/** Refuses an unknown provider or option at its field. Secret options are left out of the result. */
export function settleOptions(provider: string, options: unknown): ProviderOptions {
  if (!findProvider(provider)) {
    throw invalid({
      path: 'provider',
      message: `There is no provider "${provider}". GET /api/v1/providers lists them.`,
    })
  }
  try {
    return parseOptions(provider, options)
  } catch (error) {
    if (!(error instanceof ZodError)) throw error
    throw invalidIssues(error.issues.map(({ path, message }) => ({ path: ['options', ...path], message })))
  }
}

/** The settings after a change. Options belong to their provider, so they go when it does. */
export function settleSettings(current: EndpointSettings, patch: EndpointPatch): EndpointSettings {
  const given = Object.fromEntries(Object.entries(patch).filter(([, value]) => value !== undefined))
  const settings: EndpointSettings = { ...current, ...given }
  const options = patch.options ?? (settings.provider === current.provider ? current.options : {})
  for (const [at, text] of settings.allowedIps.entries()) {
    if (!parseRange(text))
      throw invalid({ path: `allowedIps.${at}`, message: `"${text}" is not an address or CIDR range` })
  }
  return { ...settings, options: { ...settleOptions(settings.provider, options) } }
}
