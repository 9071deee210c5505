import { useState, type ReactNode } from 'react'
import { announceChange, recoverAfterChange } from '@/components/api/change-signing'
import { api } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import { useTrial } from '@/components/api/use-trial'
import type { KeyKind } from '@/components/shared/endpoint/key-kinds'
import { isInUse, secretsOf } from '@/components/shared/endpoint/secret-state'
import { TrialRunning } from '@/components/shared/endpoint/trial-note'
import { Button, Dialog, ErrorNote, Field, Input, Select } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import type { EndpointView } from '@/lib/contract/endpoint'
import { EMPTY_DRAFT, KeySource, type KeyDraft } from './key-source'
import { SecretTrial } from './secret-trial'
import { ShownOnceDialog } from './shown-once-dialog'

const DAY_SECONDS = 86_400
const GRACE_SECONDS = {
  'None: it leaked, or was wrong': 0,
  '1 hour': 3600,
  '24 hours': DAY_SECONDS,
  '3 days': 3 * DAY_SECONDS,
  '7 days': 7 * DAY_SECONDS,
  '30 days': 30 * DAY_SECONDS,
}

/** Which secret the app must know, and from when. The `verify` secret is the only one that signs forwards. */
function describeForwards({ forward }: EndpointView, hasGrace: boolean): string | null {
  if (!forward) return null
  if (forward.signing !== 'fresh')
    return 'Forwards keep the sender’s signature and its time. So your app needs this secret too, and may refuse old events as stale.'
  return hasGrace
    ? 'A forward is re-signed with the secret that verified its delivery, so your app needs this one as soon as the sender uses it. After the grace period, all are re-signed with this one.'
    : 'Forwards are re-signed with this secret at once, waiting ones too, so give it to your app first.'
}

interface Props {
  endpoint: EndpointView
  keyKind: KeyKind
  /** Set when the secret is to fix failures: those of one incident, or with null any. */
  repairs?: { incidentId: string | null }
  onClose: () => void
}

/** Adds a secret after trying it. If it matches failed deliveries, saving also verifies and forwards those. */
export function RotateDialog({ endpoint, keyKind, repairs, onClose }: Props): ReactNode {
  const { kind, label } = keyKind
  const endpointId = endpoint.id
  const isAlwaysGenerated = kind === 'testPrivateKey'
  // Saving changes the answer, and the dialog should not change with it.
  const [isRotation] = useState(() => secretsOf(endpoint, kind).some(isInUse))
  const [draft, setDraft] = useState<KeyDraft>(
    isAlwaysGenerated ? { source: 'generate', value: '' } : EMPTY_DRAFT,
  )
  const [ownLabel, setOwnLabel] = useState('')
  const [graceSeconds, setGraceSeconds] = useState(DAY_SECONDS)
  const hasGrace = isRotation && graceSeconds > 0
  const secret = draft.source === 'paste' ? draft.value : undefined
  const incidentId = repairs?.incidentId ?? undefined
  const trial = useTrial(endpointId, kind === 'verify' && secret ? { secret, incidentId } : null)
  const fixesFailures = !!trial.result?.failed.fixed

  const save = useAction(async () => {
    const added = await api.post('/endpoints/{id}/secrets', {
      params: { id: endpointId },
      body: { kind, secret, graceSeconds, label: ownLabel.trim() || undefined },
    })
    if (secret === undefined) {
      await refresh('/endpoints')
      return { ...added, label }
    }
    const change = { endpointId, undoId: added.undoId, summary: `${label} saved.` }
    await (fixesFailures ? recoverAfterChange(change) : announceChange(change))
    onClose()
  })
  if (save.result) return <ShownOnceDialog generated={[save.result]} onClose={onClose} />

  const verb = repairs ? 'Save' : isRotation ? 'Rotate' : 'Add'
  const isDoubtful = !!repairs && !!trial.result?.failed.tried && !fixesFailures
  const recovery = endpoint.forward ? `${verb}, verify and forward` : `${verb} and verify again`
  const secretError = trial.error?.messageAt('secret') ?? save.fieldError('secret')
  const isBusy = save.pending || trial.isRunning
  const forwards = kind === 'verify' && describeForwards(endpoint, hasGrace)
  return (
    <Dialog
      open
      onOpenChange={onClose}
      title={repairs ? `Try another secret for ${endpoint.name}` : `${verb}: ${label}`}
      description={
        repairs
          ? 'It is tried on the failed deliveries first. Nothing changes until you save.'
          : isAlwaysGenerated && 'A new pair is generated.'
      }
      onSubmit={() => !isBusy && save.run()}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant={isDoubtful ? 'secondary' : 'primary'} pending={isBusy}>
            {fixesFailures ? recovery : isDoubtful ? 'Save anyway' : verb}
          </Button>
        </>
      }
    >
      {!isAlwaysGenerated && (
        <KeySource
          keyKind={keyKind}
          draft={draft}
          error={secretError}
          isPasteOnly={!!repairs}
          onChange={(next) => {
            if (save.error) save.reset()
            setDraft(next)
          }}
        />
      )}
      <div role="status" className="empty:-mt-4">
        {trial.isRunning && <TrialRunning />}
        {trial.result && <SecretTrial trial={trial.result} isRepair={!!repairs} hasGrace={hasGrace} />}
      </div>
      <div className="grid gap-4 sm:grid-cols-2">
        {isRotation && (
          <Field label="Grace period" hint="Until it ends, the old one counts as well.">
            <Select value={graceSeconds} onChange={({ target }) => setGraceSeconds(Number(target.value))}>
              {Object.entries(GRACE_SECONDS).map(([text, seconds]) => (
                <option key={seconds} value={seconds}>
                  {text}
                </option>
              ))}
            </Select>
          </Field>
        )}
        <Field label="Label" optional error={save.fieldError('label')}>
          <Input
            maxLength={120}
            placeholder="Live, from March"
            value={ownLabel}
            onChange={({ target }) => setOwnLabel(target.value)}
          />
        </Field>
      </div>
      {forwards && <p className="text-muted">{forwards}</p>}
      <ErrorNote error={!secretError && (save.error ?? trial.error)} />
    </Dialog>
  )
}
