import type { DiagnosisView, FindingWithTrial } from '@/lib/contract/diagnosis'
import type { AttemptView } from '@/lib/contract/replay'
import type { Runtime } from '@/lib/runtime/runtime'
import type { DiagnosisWithFixes } from '@/lib/signatures/diagnosis/diagnose-request'
import { type StoredDelivery, withDelivery } from '../store/load-delivery'
import { diagnoseStored } from './diagnose-stored'
import { planFix } from './plan-fix'
import { tryFix } from './run-trial'

/** The finding with the fix that Hookproof can apply, if there is one, and with what that fix would do. */
export async function offerFix(
  runtime: Runtime,
  delivery: StoredDelivery,
  { finding, autoFix }: DiagnosisWithFixes['findings'][number],
): Promise<FindingWithTrial> {
  const fix = autoFix && planFix(runtime.config, delivery, autoFix)
  if (!fix) return finding
  const trial = await tryFix(runtime, delivery.endpoint, fix)
  return { ...finding, action: autoFix.label, trial, isDemoted: trial.valid.broken > 0 }
}

/** What `hookproof run` found in the app at the delivery's latest attempt. */
async function latestAppFindings({ db }: Runtime, deliveryId: string): Promise<FindingWithTrial[]> {
  const attempt = await db.read.attempt.findFirst({
    where: { deliveryId },
    orderBy: { id: 'desc' },
    select: { detail: true },
  })
  const { appCheck } = JSON.parse(attempt?.detail ?? '{}') as Pick<AttemptView, 'appCheck'>
  return appCheck?.findings ?? []
}

export function diagnoseDelivery(
  runtime: Runtime,
  id: string,
  appSignature?: string,
): Promise<DiagnosisView> {
  return withDelivery(runtime, id, async (delivery) => {
    const { findings, searches } = await diagnoseStored(runtime, delivery, appSignature)
    const offered: FindingWithTrial[] = []
    // One at a time, since each trial loads deliveries.
    for (const found of findings) offered.push(await offerFix(runtime, delivery, found))
    const isValid = delivery.row.verdict === 'valid' && offered.length === 0
    return { findings: isValid ? await latestAppFindings(runtime, id) : offered, searches }
  })
}
