import type { DeliveryView, ReplyView } from '@/lib/contract/delivery'
import { senderUrl } from '@/lib/endpoints/endpoint-url'
import type { Runtime } from '@/lib/runtime/runtime'
import { parseChecks } from '@/lib/signatures/providers/check'
import { describeChecks } from '@/lib/signatures/providers/verdict'
import { isoOrNull } from '@/lib/time'
import { loadEnvelope } from './store/load-delivery'
import { MASK, shownHeaders } from './store/stored-headers'
import { toSummary } from './store/summary'

export async function describeDelivery(runtime: Runtime, id: string): Promise<DeliveryView> {
  const { row, content, endpoint } = await loadEnvelope(runtime, id)
  const headers = shownHeaders(endpoint.provider, content)

  return {
    ...toSummary(row),
    provider: endpoint.settings.provider,
    target: content.target,
    url: senderUrl(runtime.config, endpoint, content),
    headers,
    maskedHeaders: headers.flatMap(([, value], at) => (value === MASK ? [at] : [])),
    remoteAddress: content.remoteAddress,
    isNormalised: content.isNormalised,
    isEncrypted: Boolean(endpoint.provider.scheme?.encryption),
    ...describeChecks(row.reason, parseChecks(content.checks)),
    firstVerdict: row.firstVerdict,

    secretId: row.secretId,
    signedAt: isoOrNull(row.signedAtMs),
    reply: content.reply === null ? null : (JSON.parse(content.reply) as ReplyView),
  }
}
