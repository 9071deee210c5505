import { useState, type ReactNode } from 'react'
import { api } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import { useEndpoints } from '@/components/api/use-endpoints'
import { Checkbox, ConfirmDialog, formatCount, toast } from '@/components/ui'

interface Props {
  /** Left out, every endpoint that has a provider. */
  endpointId: string | undefined
  onClose: () => void
}

export function ReverifyDialog({ endpointId, onClose }: Props): ReactNode {
  const [forward, setForward] = useState(true)
  const { data: all = [] } = useEndpoints()
  const endpoints = all.filter(({ id, provider }) => (endpointId ? id === endpointId : provider !== 'none'))

  async function reverify(): Promise<void> {
    const total = { checked: 0, nowValid: 0 }
    for (const { id } of endpoints) {
      const result = await api.post('/endpoints/{id}/verifications', { params: { id }, body: { forward } })
      total.checked += result.checked
      total.nowValid += result.nowValid
    }
    const checked = formatCount(total.checked, 'delivery')
    toast.success(
      total.checked
        ? `Verified ${checked} again: ${formatCount(total.nowValid)} now valid`
        : 'No delivery had failed',
    )
    void refresh('/deliveries', '/endpoints')
  }

  return (
    <ConfirmDialog
      open
      onOpenChange={onClose}
      tone="primary"
      title="Verify failed deliveries again?"
      description={`Each delivery of ${endpointId ? endpoints[0]?.name : 'every endpoint'} that is not valid is judged by today’s secrets and settings, at its own time of arrival. Its first verdict stays on record.`}
      confirmLabel="Verify again"
      onConfirm={reverify}
    >
      {endpoints.some((endpoint) => endpoint.forward) && (
        <Checkbox
          label="Forward those that turn valid, or did so earlier"
          checked={forward}
          onCheckedChange={setForward}
        />
      )}
    </ConfirmDialog>
  )
}
