import type { DiagnosisView } from '@/lib/contract/diagnosis'
import type { Runtime } from '@/lib/runtime/runtime'
import { loadDelivery } from '../store/load-delivery'
import { diagnoseStored } from './diagnose-stored'
import { planFix } from './plan-fix'

export async function diagnoseDelivery(
  runtime: Runtime,
  id: string,
  appSignature?: string,
): Promise<DiagnosisView> {
  const delivery = await loadDelivery(runtime, id)
  const { findings: found, searches } = await diagnoseStored(runtime, delivery, appSignature)
  const findings = found.map(({ finding, autoFix }) =>
    autoFix && planFix(runtime.config, delivery, autoFix) ? { ...finding, action: autoFix.label } : finding,
  )
  return { findings, searches }
}
