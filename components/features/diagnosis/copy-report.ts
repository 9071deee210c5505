import { api } from '@/components/api/client'
import { loadBodyText } from '@/components/api/load-body'
import { copyText, toast } from '@/components/ui'
import type { DeliveryView } from '@/lib/contract/delivery'
import type { Finding } from '@/lib/contract/diagnosis'
import type { ProviderView } from '@/lib/contract/provider'
import { writeReport } from './support-report'

async function loadFindings({ id, verdict, provider }: DeliveryView): Promise<Finding[]> {
  if (verdict === 'valid' || verdict === 'handshake' || provider === 'none') return []
  return (await api.get('/deliveries/{id}/diagnosis', { params: { id } })).findings
}

/** Copies the report for a provider's support. Findings that are on screen need not be searched for again. */
export async function copyReport(delivery: DeliveryView, shownFindings?: Finding[]): Promise<void> {
  try {
    const [findings, body, providers, endpoint] = await Promise.all([
      shownFindings ?? loadFindings(delivery),
      loadBodyText(delivery),
      api.get('/providers'),
      api.get('/endpoints/{id}', { params: { id: delivery.endpointId } }),
    ])
    const listed = providers.data.find(({ id }) => id === delivery.provider)
    const customScheme = endpoint.options.scheme as ProviderView['scheme'] | undefined
    const provider = listed && { name: listed.name, scheme: customScheme ?? listed.scheme }
    const report = writeReport({ delivery, provider, findings, body })
    await copyText(report, 'the report. Check it for names and addresses, which are not masked.', {
      isMasked: true,
    })
  } catch (error) {
    toast.error(error)
  }
}
