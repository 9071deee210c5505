import { useState, type ReactNode } from 'react'
import { api } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import type { KeyKind } from '@/components/shared/endpoint/key-kinds'
import { Button, Dialog, ErrorNote, Field, Select, toast } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import { EMPTY_DRAFT, KeySource, type KeyDraft } from './key-source'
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

interface Props {
  endpointId: string
  keyKind: KeyKind
  isRotation: boolean
  onClose: () => void
}

export function RotateDialog({ endpointId, keyKind, isRotation, onClose }: Props): ReactNode {
  const { kind, label } = keyKind
  const isAlwaysGenerated = kind === 'testPrivateKey'
  const [draft, setDraft] = useState<KeyDraft>(
    isAlwaysGenerated ? { source: 'generate', value: '' } : EMPTY_DRAFT,
  )
  const [graceSeconds, setGraceSeconds] = useState(DAY_SECONDS)

  const rotate = useAction(async () => {
    const secret = draft.source === 'paste' ? draft.value : undefined
    const added = await api.post('/endpoints/{id}/secrets', {
      params: { id: endpointId },
      body: { kind, secret, graceSeconds },
    })
    await refresh('/endpoints')
    if (secret === undefined) return { ...added, label }
    toast.success(isRotation ? `${label} rotated` : `${label} added`)
    onClose()
  })
  if (rotate.result) return <ShownOnceDialog generated={[rotate.result]} onClose={onClose} />

  const verb = isRotation ? 'Rotate' : 'Add'
  const secretError = rotate.fieldError('secret')
  return (
    <Dialog
      open
      onOpenChange={onClose}
      title={`${verb}: ${label}`}
      description={isAlwaysGenerated ? 'A new pair is generated.' : undefined}
      onSubmit={() => !rotate.pending && rotate.run()}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" pending={rotate.pending}>
            {verb}
          </Button>
        </>
      }
    >
      {!isAlwaysGenerated && (
        <KeySource keyKind={keyKind} draft={draft} onChange={setDraft} error={secretError} />
      )}
      {isRotation && (
        <Field
          label="Grace period"
          hint="Until it ends, the old one counts as well, so that no delivery fails while the sender changes over."
        >
          <Select value={graceSeconds} onChange={({ target }) => setGraceSeconds(Number(target.value))}>
            {Object.entries(GRACE_SECONDS).map(([text, seconds]) => (
              <option key={seconds} value={seconds}>
                {text}
              </option>
            ))}
          </Select>
        </Field>
      )}
      <ErrorNote error={!secretError && rotate.error} />
    </Dialog>
  )
}
