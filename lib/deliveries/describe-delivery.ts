import type { DeliveryView, ReplyView } from '@/lib/contract/delivery'
import type { Role } from '@/lib/contract/session'
import { isEncrypted } from '@/lib/signatures/scheme/features'
import { senderUrl } from '@/lib/endpoints/endpoint-url'
import type { Runtime } from '@/lib/runtime/runtime'
import { parseChecks } from '@/lib/signatures/providers/check'
import { describeChecks } from '@/lib/signatures/providers/verdict'
import { isoOrNull } from '@/lib/time'
import { loadEnvelope } from './store/load-delivery'
import { MASK, shownHead } from './store/stored-headers'
import { toSummary } from './store/summary'

export async function describeDelivery(runtime: Runtime, id: string, role: Role): Promise<DeliveryView> {
  const { row, content, endpoint } = await loadEnvelope(runtime, id)
  const head = shownHead(runtime.vault, endpoint, id, content, role)
  const { target, headers } = head

  return {
    ...toSummary(row),
    provider: endpoint.settings.provider,
    target,
    url: senderUrl(runtime.config, endpoint, head),
    headers,
    maskedHeaders: headers.flatMap(([, value], at) => (value === MASK ? [at] : [])),
    remoteAddress: content.remoteAddress,
    isNormalised: content.isNormalised,
    isEncrypted: isEncrypted(endpoint.provider.scheme),
    ...describeChecks(row.reason, parseChecks(content.checks)),
    firstVerdict: row.firstVerdict,

    secretId: row.secretId,
    signedAt: isoOrNull(row.signedAtMs),
    reply: content.reply === null ? null : (JSON.parse(content.reply) as ReplyView),
  }
}
