import { withoutCredentials } from '@/lib/runtime/outbound/url-credentials'
import type { Runtime } from '@/lib/runtime/runtime'

/** Every role reads an endpoint, so a user and password are not remembered. */
export async function rememberTarget({ db }: Runtime, endpointId: string, url: string): Promise<void> {
  const { username, password } = new URL(url)
  const lastReplayUrl = username || password ? withoutCredentials(url) : url
  const where = { id: endpointId }
  const before = await db.read.endpoint.findUnique({ where, select: { lastReplayUrl: true } })
  if (before?.lastReplayUrl === lastReplayUrl) return
  await db.write((models) => models.endpoint.updateMany({ where, data: { lastReplayUrl } }))
}
