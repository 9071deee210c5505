import type { ReactNode } from 'react'
import useSWR from 'swr'
import { applyFix } from '@/components/api/change-signing'
import { api, type ApiError } from '@/components/api/client'
import { SenderText } from '@/components/shared/body/sender-text'
import { TrialNote } from '@/components/shared/endpoint/trial-note'
import { ConfirmDialog, ErrorNote, localiseTimes } from '@/components/ui'
import type { Finding, FixView } from '@/lib/contract/diagnosis'

interface Props {
  deliveryId: string
  finding: Finding
  onClose: () => void
}

/** Tries a finding's fix on the latest deliveries, and applies it only when the user has seen the result. */
export function FixDialog({ deliveryId, finding: { code, action, summary }, onClose }: Props): ReactNode {
  const { data, error, isValidating } = useSWR<FixView, ApiError>(
    ['fix', deliveryId, code],
    () => api.post('/deliveries/{id}/fixes', { params: { id: deliveryId }, body: { code, dryRun: true } }),
    { shouldRetryOnError: false, revalidateOnFocus: false },
  )
  const trial = isValidating || error ? undefined : data
  const isHarmful = !!trial?.valid.broken
  return (
    <ConfirmDialog
      open
      onOpenChange={onClose}
      title={action}
      description={<SenderText>{localiseTimes(summary)}</SenderText>}
      tone={isHarmful ? 'danger' : 'primary'}
      confirmLabel={isHarmful ? 'Apply anyway' : 'Apply the fix'}
      disabled={!trial}
      onConfirm={() => applyFix(deliveryId, code)}
    >
      <div role="status">{error ? <ErrorNote error={error} /> : <TrialNote trial={trial} />}</div>
      <p className="text-muted">
        The failed deliveries are verified again. If the endpoint forwards, those that turn valid go to your
        app. You can undo the change for a day.
      </p>
    </ConfirmDialog>
  )
}
