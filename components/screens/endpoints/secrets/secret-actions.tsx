import { ChevronDown, Pencil } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { changeSecret } from '@/components/features/secrets/change-secret'
import { Button, Dialog, ErrorNote, Field, IconButton, Input, Menu, MenuItem } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import type { SecretView } from '@/lib/contract/secret'
import { DAY_MS, iso } from '@/lib/time'

const EXTENSIONS_MS = { 'By 24 hours': DAY_MS, 'By 7 days': 7 * DAY_MS, 'By 30 days': 30 * DAY_MS }

interface Props {
  endpointId: string
  secret: SecretView
}

/** Keep and Extend, for a secret that has an end. They also bring back one that has expired. */
export function ExpiryButtons({ endpointId, secret: { id, expiresAt, revokedAt } }: Props): ReactNode {
  const move = useAction((end: string | null) => changeSecret(endpointId, id, { expiresAt: end }), {
    toastError: true,
  })
  if (!expiresAt || revokedAt) return null
  const extend = (byMs: number) => move.run(iso(Math.max(Date.parse(expiresAt), Date.now()) + byMs))
  return (
    <>
      <Button size="sm" pending={move.pending} title="It then never expires" onClick={() => move.run(null)}>
        Keep
      </Button>
      <Menu
        trigger={
          <Button size="sm">
            Extend <ChevronDown aria-hidden className="size-3.5 text-muted" />
          </Button>
        }
      >
        {Object.entries(EXTENSIONS_MS).map(([text, byMs]) => (
          <MenuItem key={text} onSelect={() => extend(byMs)}>
            {text}
          </MenuItem>
        ))}
      </Menu>
    </>
  )
}

function LabelDialog({ endpointId, secret, onClose }: Props & { onClose: () => void }): ReactNode {
  const [label, setLabel] = useState(secret.label ?? '')
  const save = useAction(async () => {
    await changeSecret(endpointId, secret.id, { label: label.trim() || null })
    onClose()
  })
  return (
    <Dialog
      open
      onOpenChange={onClose}
      size="sm"
      title="Label this secret"
      onSubmit={() => !save.pending && save.run()}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" pending={save.pending}>
            Save
          </Button>
        </>
      }
    >
      <Field label="Label" hint="Everyone with access sees it." error={save.fieldError('label')}>
        <Input maxLength={120} value={label} onChange={({ target }) => setLabel(target.value)} />
      </Field>
      <ErrorNote error={save.error} />
    </Dialog>
  )
}

export function LabelButton(props: Props): ReactNode {
  const [isOpen, setOpen] = useState(false)
  return (
    <>
      <IconButton icon={Pencil} label="Edit the label" className="-my-1" onClick={() => setOpen(true)} />
      {isOpen && <LabelDialog {...props} onClose={() => setOpen(false)} />}
    </>
  )
}
