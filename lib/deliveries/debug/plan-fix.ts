import { endpointPatch, type EndpointPatch } from '@/lib/contract/endpoint'
import { senderUrl } from '@/lib/endpoints/endpoint-url'
import type { Config } from '@/lib/runtime/process/config'
import type { Remedy } from '@/lib/signatures/diagnosis/fault'
import type { ProviderOptions } from '@/lib/signatures/providers/options'
import { schemeSchema } from '@/lib/signatures/scheme/scheme'
import type { StoredDelivery } from '../store/load-delivery'

export type Fix = { patch: EndpointPatch } | Extract<Remedy, { secret: string }>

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
export function planFix(config: Config, delivery: StoredDelivery, remedy: Remedy): Fix | null {
  const { settings } = delivery.endpoint
  if ('secret' in remedy) {
    const replaced = delivery.endpoint.secrets.find(({ id }) => id === remedy.replacesKeyId)
    return replaced && replaced.kind !== 'verify' ? null : remedy
  }
  if ('provider' in remedy) return { patch: { provider: remedy.provider } }
  if ('options' in remedy) return { patch: { options: { ...remedy.options } } }
  if ('toleranceSeconds' in remedy) return { patch: { toleranceSeconds: remedy.toleranceSeconds } }
  if ('allowIp' in remedy) return { patch: { allowedIps: [...settings.allowedIps, remedy.allowIp] } }
  if ('publicUrl' in remedy) {
    const publicUrl = findPublicUrl(config, delivery, remedy.publicUrl)
    return publicUrl ? { patch: { publicUrl } } : null
  }
  // A built-in scheme stays as its provider documents it.
  const options = settings.options as ProviderOptions
  const scheme = options.scheme && schemeSchema.safeParse({ ...options.scheme, ...remedy.scheme }).data
  return scheme ? { patch: { options: { ...options, scheme } } } : null
}
