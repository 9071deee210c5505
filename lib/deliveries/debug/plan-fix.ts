import { endpointPatch, type EndpointPatch } from '@/lib/contract/endpoint'
import { senderUrl } from '@/lib/endpoints/endpoint-url'
import type { Config } from '@/lib/runtime/process/config'
import type { AutoFix } from '@/lib/signatures/diagnosis/fault'
import type { ProviderOptions } from '@/lib/signatures/providers/registry'
import { schemeSchema } from '@/lib/signatures/scheme/scheme-schema'
import type { StoredDelivery } from '../store/load-delivery'

export type Fix = { patch: EndpointPatch } | Extract<AutoFix, { secret: string }>

/** The setting under which this delivery's URL is the one that was signed, if there is one. */
function findPublicUrl(
  config: Config,
  { endpoint, content }: StoredDelivery,
  signed: string,
): string | undefined {
  const suffix = content.target.replace(/\?.*/s, '').slice(`/in/${endpoint.slug}`.length)
  const withoutSuffix = suffix && signed.endsWith(suffix) ? signed.slice(0, -suffix.length) : signed
  return [withoutSuffix, signed].find((publicUrl) => {
    const url = senderUrl(config, { ...endpoint, settings: { ...endpoint.settings, publicUrl } }, content)
    return url.replace(/\?.*/s, '') === signed && endpointPatch.safeParse({ publicUrl }).success
  })
}

/** What a remedy changes on the delivery's endpoint. Null where the endpoint has no setting for it. */
export function planFix(config: Config, delivery: StoredDelivery, autoFix: AutoFix): Fix | null {
  const { settings } = delivery.endpoint
  if ('secret' in autoFix) {
    const replaced = delivery.endpoint.secrets.find(({ id }) => id === autoFix.replacesKeyId)
    return replaced && replaced.kind !== 'verify' ? null : autoFix
  }
  if ('provider' in autoFix) return { patch: { provider: autoFix.provider } }
  if ('options' in autoFix) return { patch: { options: { ...autoFix.options } } }
  if ('toleranceSeconds' in autoFix) return { patch: { toleranceSeconds: autoFix.toleranceSeconds } }
  if ('allowIp' in autoFix) return { patch: { allowedIps: [...settings.allowedIps, autoFix.allowIp] } }
  if ('publicUrl' in autoFix) {
    const publicUrl = findPublicUrl(config, delivery, autoFix.publicUrl)
    return publicUrl ? { patch: { publicUrl } } : null
  }
  // A built-in scheme stays as its provider documents it.
  const options = settings.options as ProviderOptions
  const scheme = options.scheme && schemeSchema.safeParse({ ...options.scheme, ...autoFix.scheme }).data
  return scheme ? { patch: { options: { ...options, scheme } } } : null
}
