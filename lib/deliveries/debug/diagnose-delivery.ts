import type { DiagnosisView } from '@/lib/contract/diagnosis'
import type { Runtime } from '@/lib/runtime/runtime'
import { loadDelivery } from '../store/load-delivery'
import { investigateDelivery } from './investigate-delivery'
import { planFix } from './plan-fix'

export async function diagnoseDelivery(
  runtime: Runtime,
  id: string,
  appSignature?: string,
): Promise<DiagnosisView> {
  const delivery = await loadDelivery(runtime, id)
  const { explained, searches } = await investigateDelivery(runtime, delivery, appSignature)
  const findings = explained.map(({ finding, remedy }) =>
    remedy && planFix(runtime.config, delivery, remedy) ? { ...finding, action: remedy.label } : finding,
  )
  return { findings, searches }
}
