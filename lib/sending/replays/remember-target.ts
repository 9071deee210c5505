import { findEndpoint } from '@/lib/endpoints/find-endpoint'
import { openReplayUrl } from '@/lib/endpoints/sealed-settings'
import { withoutCredentials } from '@/lib/runtime/outbound/url-credentials'
import type { Runtime } from '@/lib/runtime/runtime'
import { isMasked, sealUrl, unmaskUrl } from '@/lib/runtime/vault/masked-url'

async function lastTarget({ db, vault }: Runtime, id: string): Promise<string | null> {
  const select = { id: true, lastReplayUrl: true, sealedReplayUrl: true }
  return openReplayUrl(vault, await db.read.endpoint.findUnique({ where: { id }, select }))
}

/** A user and password are not remembered. */
export async function rememberTarget(runtime: Runtime, id: string, given: string): Promise<void> {
  const { username, password } = new URL(given)
  const url = username || password ? withoutCredentials(given) : given
  if ((await lastTarget(runtime, id)) === url) return
  const { masked, sealed } = sealUrl(runtime.vault, id, url)
  await runtime.db.write((models) =>
    models.endpoint.updateMany({ where: { id }, data: { lastReplayUrl: masked, sealedReplayUrl: sealed } }),
  )
}

/** An operator sees the endpoint's last target and its forward URL masked, and may send to either as it is shown. */
export async function withRealTarget<Input extends { url: string }>(
  runtime: Runtime,
  endpointId: string | undefined,
  input: Input,
): Promise<Input> {
  if (!isMasked(input.url)) return input
  const endpoint = endpointId ? await findEndpoint(runtime, { id: endpointId }) : null
  const known = endpoint ? [await lastTarget(runtime, endpoint.id), endpoint.settings.forward?.url] : []
  return { ...input, url: unmaskUrl(input.url, known, 'url') }
}
