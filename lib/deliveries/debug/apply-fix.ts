import type { FixView } from '@/lib/contract/diagnosis'
import { changeEndpoint } from '@/lib/endpoints/change-endpoint'
import type { Endpoint } from '@/lib/endpoints/endpoint'
import { updateEndpoint } from '@/lib/endpoints/update-endpoint'
import { newId } from '@/lib/ids'
import { Problem } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import { describeDelivery } from '../describe-delivery'
import { reverifyDelivery } from '../reverify'
import { loadDelivery } from '../store/load-delivery'
import { diagnoseStored } from './diagnose-stored'
import { planFix } from './plan-fix'

/** The repaired secret takes the damaged one's place and end. Unlike a rotation, it leaves the others alone. */
async function replaceSecret(
  runtime: Runtime,
  endpoint: Endpoint,
  value: string,
  replacedId: string | null,
): Promise<void> {
  const createdAtMs = Date.now()
  const id = newId('sec', createdAtMs)
  const expiresAtMs = endpoint.secrets.find((secret) => secret.id === replacedId)?.expiresAtMs ?? null
  await changeEndpoint(runtime, endpoint.id, async ({ secret }) => {
    if (replacedId) {
      const { count } = await secret.updateMany({
        where: { id: replacedId, revokedAtMs: null },
        data: { revokedAtMs: createdAtMs },
      })
      if (count === 0) throw new Problem(409, 'no_fix', 'The secret has just been changed by someone else.')
    }
    const sealed = runtime.vault.seal(value, id)
    await secret.create({
      data: { id, endpointId: endpoint.id, kind: 'verify', sealed, createdAtMs, expiresAtMs },
    })
  })
}

/** Diagnoses again, applies the fix of the finding with this code, and verifies the delivery again. */
export async function applyFix(runtime: Runtime, deliveryId: string, code: string): Promise<FixView> {
  const delivery = await loadDelivery(runtime, deliveryId)
  const { findings } = await diagnoseStored(runtime, delivery)
  const autoFix = findings.find(({ finding }) => finding.code === code)?.autoFix
  const fix = autoFix && planFix(runtime.config, delivery, autoFix)
  if (!fix)
    throw new Problem(
      409,
      'no_fix',
      'By today’s settings, this delivery has no such finding with a fix that Hookproof can apply.',
    )
  if ('patch' in fix) await updateEndpoint(runtime, delivery.endpoint.id, fix.patch)
  else await replaceSecret(runtime, delivery.endpoint, fix.secret, fix.replacesKeyId)
  await reverifyDelivery(runtime, deliveryId, true)
  return { delivery: await describeDelivery(runtime, deliveryId, 'admin') }
}
