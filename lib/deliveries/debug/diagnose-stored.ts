import { isInRanges } from '@/lib/address-list'
import type { Endpoint } from '@/lib/endpoints/endpoint'
import { allEndpoints } from '@/lib/endpoints/find-endpoint'
import { memoryToMove } from '@/lib/runtime/process/collect-garbage'
import type { Runtime } from '@/lib/runtime/runtime'
import type { DiagnosisWithFixes } from '@/lib/signatures/diagnosis/diagnose-request'
import { findCopyCheck } from '@/lib/signatures/providers/check'
import type { StoredDelivery } from '../store/load-delivery'
import { maskDiagnosis } from '../store/mask-credentials'
import { readHistory } from './read-history'

import type * as diagnosis from './diagnosis.worker'

/** Those of the same provider first, since sandbox and live are crossed most often. */
async function otherSecretsOf(
  runtime: Runtime,
  own: Endpoint,
): Promise<diagnosis.PostedInput['otherSecrets']> {
  const isAlike = ({ provider }: Endpoint): number => Number(provider.id === own.provider.id)
  return (await allEndpoints(runtime))
    .filter(({ id }) => id !== own.id)
    .sort((one, other) => isAlike(other) - isAlike(one))
    .flatMap(({ settings, secrets }) =>
      secrets
        .filter(({ kind }) => kind === 'verify')
        .map(({ value }) => ({ endpointName: settings.name, value })),
    )
}

function toPosted({ config: { publicUrl } }: Runtime, delivery: StoredDelivery): diagnosis.PostedInput {
  const { row, content, endpoint, request } = delivery
  const { provider, ...setup } = delivery.setup
  const { remoteAddress: address } = content
  const isForbidden =
    row.verdict === 'forbidden_ip' &&
    endpoint.allowedRanges.length > 0 &&
    !isInRanges(address, endpoint.allowedRanges)
  return {
    providerId: provider.id,
    setup,
    request,
    atMs: row.receivedAtMs,
    otherUrls: [content.url, ...(publicUrl ? [publicUrl + content.target] : [])].map((url) =>
      url.replace(/\?.*/s, ''),
    ),
    forbidden: isForbidden ? { address } : undefined,
    bodyState: findCopyCheck(content.checks)?.state,
  }
}

/**
 * Diagnoses a stored delivery by today's settings, at its own time of arrival, off the intake's thread.
 * A large body is moved there, and is empty afterwards.
 */
export async function diagnoseStored(
  runtime: Runtime,
  delivery: StoredDelivery,
  appSignature?: string,
): Promise<DiagnosisWithFixes> {
  const [otherSecrets, history] = await Promise.all([
    otherSecretsOf(runtime, delivery.endpoint),
    delivery.row.origin === 'live' ? readHistory(runtime, delivery) : undefined,
  ])
  const posted = { ...toPosted(runtime, delivery), appSignature, otherSecrets, history }
  const worker = runtime.workers.of<typeof diagnosis>('diagnosis', memoryToMove(delivery.request.body))
  return maskDiagnosis(delivery, await worker.diagnosePosted(posted))
}

/** The first finding of a quick search, without the history. */
export async function diagnoseQuickly(
  runtime: Runtime,
  delivery: StoredDelivery,
  knownCodes: string[],
): ReturnType<typeof diagnosis.findFirst> {
  const otherSecrets = await otherSecretsOf(runtime, delivery.endpoint)
  const posted = { ...toPosted(runtime, delivery), otherSecrets, knownCodes }
  return runtime.workers.of<typeof diagnosis>('diagnosis').findFirst(posted)
}
