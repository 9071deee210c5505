import type { FixInput, FixView } from '@/lib/contract/diagnosis'
import type { TrialView } from '@/lib/contract/trial'
import { changeEndpoint } from '@/lib/endpoints/change-endpoint'
import type { Endpoint } from '@/lib/endpoints/endpoint'
import { putSecret } from '@/lib/endpoints/store-secret'
import { undoably } from '@/lib/endpoints/undo'
import { storeSettings } from '@/lib/endpoints/update-endpoint'
import { Problem } from '@/lib/problem'
import type { Models } from '@/lib/runtime/db/database'
import type { Runtime } from '@/lib/runtime/runtime'
import { describeDelivery } from '../describe-delivery'
import { reverifyDelivery } from '../reverify'
import { type StoredDelivery, withDelivery } from '../store/load-delivery'
import { diagnoseStored } from './diagnose-stored'
import { type Fix, planFix } from './plan-fix'
import { tryFix } from './run-trial'

/** A repaired secret takes the damaged one's place and end. Unlike a rotation, it leaves the others alone. */
async function storeFix(runtime: Runtime, models: Models, endpoint: Endpoint, fix: Fix): Promise<void> {
  if ('patch' in fix) return storeSettings(runtime, models, endpoint, fix.patch)
  const { secret: value, replacesKeyId } = fix
  if (replacesKeyId) {
    const { count } = await models.secret.updateMany({
      where: { id: replacesKeyId, revokedAtMs: null },
      data: { revokedAtMs: Date.now() },
    })
    if (count === 0) throw new Problem(409, 'no_fix', 'The secret has just been changed by someone else.')
  }
  const expiresAtMs = endpoint.secrets.find(({ id }) => id === replacesKeyId)?.expiresAtMs ?? null
  await putSecret(models, runtime.vault, endpoint.id, { kind: 'verify', value }, expiresAtMs)
}

async function findFix(
  runtime: Runtime,
  delivery: StoredDelivery,
  code: string,
): Promise<{ endpoint: Endpoint; fix: Fix; label: string; trial: TrialView }> {
  const { endpoint } = delivery
  const { findings } = await diagnoseStored(runtime, delivery)
  const autoFix = findings.find(({ finding }) => finding.code === code)?.autoFix
  const fix = autoFix && planFix(runtime.config, delivery, autoFix)
  if (!fix)
    throw new Problem(
      409,
      'no_fix',
      'By today’s settings, this delivery has no such finding with a fix that Hookproof can apply.',
    )
  return { endpoint, fix, label: autoFix.label, trial: await tryFix(runtime, endpoint, fix) }
}

/** Diagnoses again and tries the fix of the finding with this code. Then it applies it, and verifies the delivery again. */
export async function applyFix(
  runtime: Runtime,
  deliveryId: string,
  { code, dryRun }: FixInput,
): Promise<FixView> {
  const { endpoint, fix, label, trial } = await withDelivery(runtime, deliveryId, (delivery) =>
    findFix(runtime, delivery, code),
  )
  if (dryRun)
    return { ...trial, delivery: await describeDelivery(runtime, deliveryId, 'admin'), undoId: null }

  const undoId = await changeEndpoint(runtime, endpoint.id, (models) =>
    undoably(models, endpoint.id, label, () => storeFix(runtime, models, endpoint, fix)),
  )
  await reverifyDelivery(runtime, deliveryId, true)
  return { ...trial, delivery: await describeDelivery(runtime, deliveryId, 'admin'), undoId }
}
