import { useState, type ReactNode } from 'react'
import { useSession } from '@/components/api/use-session'
import { runTrial, useTrial } from '@/components/api/use-trial'
import { describeTrial, TrialNote } from '@/components/shared/endpoint/trial-note'
import { Button, Card, ConfirmDialog, ErrorNote } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import type { SettingsForm } from './use-settings'

interface Props {
  form: Pick<
    SettingsForm<object>,
    'endpointId' | 'trialInput' | 'isDirty' | 'pending' | 'error' | 'run' | 'discard'
  >
  title: string
  description?: string
  /** Set when saving destroys data: it is then asked first, with these words. */
  warning?: string
  children: ReactNode
}

export function SettingsCard({ form, title, description, warning, children }: Props): ReactNode {
  const { endpointId, trialInput } = form
  const isAdmin = useSession().can('admin')
  const [question, setQuestion] = useState<{ description: string; confirmLabel: string }>()
  const trial = useTrial(endpointId, trialInput)

  const submit = useAction(async () => {
    // Enter can come before the trial on screen has run. A refused trial is left for the save to explain.
    const result = trialInput && (await runTrial(endpointId, trialInput).catch(() => null))
    if (result?.valid.broken) setQuestion({ description: describeTrial(result), confirmLabel: 'Save anyway' })
    else if (warning) setQuestion({ description: warning, confirmLabel: 'Save and delete' })
    else await form.run()
  })

  const footer = form.isDirty && (
    <>
      <span className="grow text-xs text-muted">Not saved yet</span>
      <Button onClick={form.discard}>Discard</Button>
      <Button type="submit" variant="primary" pending={submit.pending || form.pending}>
        Save
      </Button>
    </>
  )
  return (
    <form
      aria-label={title}
      onSubmit={(event) => {
        event.preventDefault()
        void submit.run()
      }}
    >
      <Card title={title} description={description} footer={footer}>
        <fieldset disabled={!isAdmin} className="flex min-w-0 flex-col gap-4">
          {children}
        </fieldset>
        {trialInput && !trial.error && (
          <div role="status">
            <TrialNote trial={trial.result} />
          </div>
        )}
        <ErrorNote error={form.error} />
      </Card>
      {question && (
        <ConfirmDialog
          {...question}
          open
          onOpenChange={() => setQuestion(undefined)}
          title={`Save the changes to ${title}?`}
          onConfirm={form.run}
        />
      )}
    </form>
  )
}
