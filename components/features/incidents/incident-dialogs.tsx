import { usePathname } from 'next/navigation'
import { useEffect, useState, type ReactNode } from 'react'
import { api } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import { FixDialog } from '@/components/features/diagnosis/fix-dialog'
import { retryAll } from '@/components/features/forwarding/health-actions'
import { RefusalsCard } from '@/components/features/refusals/refusals-card'
import { changeSecret } from '@/components/features/secrets/change-secret'
import { TrySecretDialog } from '@/components/features/secrets/try-secret-dialog'
import { SenderText } from '@/components/shared/body/sender-text'
import { ReverifyDialog } from '@/components/shared/endpoint/reverify-dialog'
import {
  Button,
  Callout,
  ConfirmDialog,
  Dialog,
  ErrorNote,
  Field,
  formatCount,
  Input,
  toast,
} from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import type { IncidentView } from '@/lib/contract/incident'
import { DetailsDialog } from './details-dialog'
import { closeIncident, shownIncident } from './shown-incident'

const CONFIRMING = { open: true, onOpenChange: closeIncident, tone: 'primary' } as const

function ActionDialog({ incident }: { incident: IncidentView }): ReactNode {
  const { id, action, endpointId, endpointName, deliveryId, finding, count, lastFailure } = incident
  switch (action?.type) {
    case 'try_secret':
      return <TrySecretDialog endpointId={endpointId} incidentId={id} onClose={closeIncident} />
    case 'apply_fix':
      return deliveryId && finding && <FixDialog {...{ deliveryId, finding }} onClose={closeIncident} />
    case 'reverify':
      return <ReverifyDialog endpointId={endpointId} onClose={closeIncident} />
    case 'retry_forwards':
      return (
        <ConfirmDialog
          {...CONFIRMING}
          title={`Send ${formatCount(count, 'event')} of ${endpointName} to the app?`}
          description="If you have dealt with some by hand, mark those as handled under Forwarding first, or the app will act on them again."
          confirmLabel={`Retry ${formatCount(count, 'forward')}`}
          onConfirm={() => retryAll(endpointId, ['pending', 'exhausted'])}
        >
          {lastFailure && (
            <Callout tone="neutral" title="The last failure">
              <SenderText>{lastFailure}</SenderText>
            </Callout>
          )}
        </ConfirmDialog>
      )
    case 'keep_secret':
      return (
        <ConfirmDialog
          {...CONFIRMING}
          title={`Keep the secret of ${endpointName}?`}
          description="It then verifies deliveries until you revoke it or rotate again. Do not keep a secret that has leaked."
          confirmLabel="Keep it"
          onConfirm={() => changeSecret(endpointId, action.secretId, { expiresAt: null })}
        />
      )
    case 'view_refusals':
      return (
        <Dialog
          open
          onOpenChange={closeIncident}
          size="lg"
          title={endpointName}
          description={incident.advice}
        >
          <RefusalsCard endpointId={endpointId} />
        </Dialog>
      )
    default:
      return null
  }
}

function HandlingDialog({ incident: { id, endpointName, title } }: { incident: IncidentView }): ReactNode {
  const [note, setNote] = useState('')
  const resolve = useAction(async () => {
    await api.post('/incidents/{id}/resolution', { params: { id }, body: { note: note.trim() || null } })
    await refresh('/incidents', '/endpoint-statuses')
    toast.success('Marked as handled')
    closeIncident()
  })
  return (
    <Dialog
      open
      onOpenChange={closeIncident}
      size="sm"
      title="Mark this incident as handled?"
      description={`${endpointName}: ${title}. This only closes the incident: nothing is fixed or sent to your app. A new failure opens it again.`}
      onSubmit={() => !resolve.pending && resolve.run()}
      footer={
        <>
          <Button onClick={closeIncident}>Cancel</Button>
          <Button type="submit" variant="primary" pending={resolve.pending}>
            Mark as handled
          </Button>
        </>
      }
    >
      <Field label="Note" optional hint="Alert channels get it too." error={resolve.fieldError('note')}>
        <Input maxLength={500} value={note} onChange={({ target }) => setNote(target.value)} />
      </Field>
      <ErrorNote error={resolve.error} />
    </Dialog>
  )
}

/** Rendered once, for every page. */
export function IncidentDialogs(): ReactNode {
  const shown = shownIncident.use()
  const pathname = usePathname()
  // Leaving the page closes the dialog.
  useEffect(() => closeIncident, [pathname])
  if (!shown) return null
  if (shown.dialog === 'details') return <DetailsDialog id={shown.id} />
  const Shown = shown.dialog === 'action' ? ActionDialog : HandlingDialog
  return <Shown incident={shown.incident} />
}
