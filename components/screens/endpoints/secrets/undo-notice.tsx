import { History, Undo2 } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { undoChange } from '@/components/api/change-signing'
import { useSession } from '@/components/api/use-session'
import { Button, Callout, ConfirmDialog, Time } from '@/components/ui'
import type { EndpointView } from '@/lib/contract/endpoint'

/** The last fix or rotation, for as long as it can be taken back. */
export function UndoNotice({ endpoint: { id, undo } }: { endpoint: EndpointView }): ReactNode {
  const [isAsking, setAsking] = useState(false)
  if (!useSession().can('admin') || !undo) return null
  const button = (
    <Button size="sm" icon={Undo2} className="sm:-my-1" onClick={() => setAsking(true)}>
      Undo…
    </Button>
  )
  return (
    <>
      <Callout tone="neutral" icon={History} action={button}>
        Last change, <Time value={undo.at} />: <b className="font-medium">{undo.label}</b>
      </Callout>
      <ConfirmDialog
        open={isAsking}
        onOpenChange={setAsking}
        tone="primary"
        title="Undo the last change?"
        description="The secrets and signature settings go back to what they were before it. Deliveries keep their verdicts, and what was forwarded stays so."
        confirmLabel="Undo the change"
        onConfirm={() => undoChange(id, undo.id)}
      />
    </>
  )
}
