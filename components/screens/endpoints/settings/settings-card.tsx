import { useState, type ReactNode } from 'react'
import { useSession } from '@/components/api/use-session'
import { Button, Card, ConfirmDialog, ErrorNote } from '@/components/ui'
import type { SettingsForm } from './use-settings'

interface Props {
  form: Pick<SettingsForm<object>, 'isDirty' | 'pending' | 'error' | 'run' | 'discard'>
  title: string
  description?: string
  /** Set when saving destroys data: it is then asked first, with these words. */
  warning?: string
  children: ReactNode
}

export function SettingsCard({ form, title, description, warning, children }: Props): ReactNode {
  const isAdmin = useSession().can('admin')
  const [isAsking, setAsking] = useState(false)
  const footer = form.isDirty && (
    <>
      <span className="grow text-xs text-muted">Not saved yet</span>
      <Button onClick={form.discard}>Discard</Button>
      <Button type="submit" variant="primary" pending={form.pending}>
        Save
      </Button>
    </>
  )
  return (
    <form
      aria-label={title}
      onSubmit={(event) => {
        event.preventDefault()
        if (warning) setAsking(true)
        else void form.run()
      }}
    >
      <Card title={title} description={description} footer={footer}>
        <fieldset disabled={!isAdmin} className="flex min-w-0 flex-col gap-4">
          {children}
        </fieldset>
        <ErrorNote error={form.error} />
      </Card>
      <ConfirmDialog
        open={isAsking}
        onOpenChange={setAsking}
        title={`Save ${title.toLowerCase()}?`}
        description={warning}
        confirmLabel="Save and delete"
        onConfirm={form.run}
      />
    </form>
  )
}
