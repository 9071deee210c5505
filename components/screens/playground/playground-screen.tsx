'use client'

import { FlaskConical } from 'lucide-react'
import { useRef, useState, type ReactNode } from 'react'
import { InferenceProgress } from '@/components/features/schemes/inference-progress'
import { InferenceResult } from '@/components/features/schemes/inference-result'
import { Button, Card, EmptyState, ErrorState, Loading, Page, PageHeader } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import { useDraft } from '@/components/ui/use-draft'
import type { Progress } from '@/lib/contract/inference'
import { examine, type Outcome } from './examine'
import { EXAMPLES } from './examples'
import { EMPTY_FORM, type Form } from './form'
import { InferenceOffer } from './inference-offer'
import { ProviderFields } from './provider-fields'
import { RequestField } from './request-field'
import { SecondRequest } from './second-request'
import { usePaste } from './use-paste'
import { VerificationResult } from './verification-result'

function Result({ outcome, start }: { outcome: Outcome; start: (form: Form) => void }): ReactNode {
  const { form } = outcome
  if ('provider' in outcome)
    return <VerificationResult outcome={outcome} onInfer={() => start({ ...form, provider: 'none' })} />
  const { match } = outcome.inference
  return (
    <>
      <InferenceResult inference={outcome.inference} />
      {match && (match.alternatives.length > 0 || form.secondText) && (
        <SecondRequest text={form.secondText} onSubmit={(secondText) => start({ ...form, secondText })} />
      )}
      {match && (
        <InferenceOffer
          match={match}
          secret={form.secret}
          onVerify={(settings) => start({ ...form, ...settings })}
        />
      )}
    </>
  )
}

/** All of its state is in memory, so a secret reaches neither the URL nor the browser's storage. */
export function PlaygroundScreen(): ReactNode {
  const [form, setForm] = useDraft('playground', EMPTY_FORM)
  const reading = usePaste(form)
  const { run, reset, pending, result, error } = useAction(examine)
  const [progress, setProgress] = useState<Progress>()
  const resultPane = useRef<HTMLDivElement>(null)
  const change = (part: Partial<Form>): void =>
    // A second request belongs to the first, and must not outlive an edit.
    setForm((current) => ({ ...current, secondText: '', ...part }))
  const willInfer = form.provider === 'none' || (!form.provider && reading.detected?.length === 0)

  async function start(next: Form): Promise<void> {
    if (pending) return
    setForm(next)
    setProgress(undefined)
    await run(next, setProgress)
    // On a narrow screen the result is below the form.
    requestAnimationFrame(() => resultPane.current?.scrollIntoView({ block: 'nearest' }))
  }

  function clear(): void {
    setForm(EMPTY_FORM)
    reset()
  }

  const examples = EXAMPLES.map(({ name, form: example }) => (
    <Button key={name} size="sm" onClick={() => start({ ...EMPTY_FORM, ...example })}>
      {name}
    </Button>
  ))
  return (
    <Page width="wide">
      <PageHeader
        title="Playground"
        description="Paste a request and its secret to see whether it verifies, and why not. Nothing is stored."
      />
      <div className="grid items-start gap-5 lg:grid-cols-2 xl:grid-cols-[5fr_6fr]">
        <form
          className="min-w-0"
          onSubmit={(event) => {
            event.preventDefault()
            void start(form)
          }}
        >
          <Card
            footer={
              <>
                <Button onClick={clear} disabled={pending}>
                  Clear
                </Button>
                <Button type="submit" variant="primary" pending={pending}>
                  {willInfer ? 'Infer the scheme' : 'Verify'}
                </Button>
              </>
            }
          >
            <RequestField {...{ form, change, reading }} />
            <ProviderFields {...{ form, change, reading, error }} />
          </Card>
        </form>
        <div ref={resultPane} className="@container min-w-0 scroll-my-4">
          <Card
            title="Result"
            actions={
              result && result.form !== form && <span className="text-warn">From before your last edit</span>
            }
          >
            {pending && progress ? (
              <InferenceProgress progress={progress} />
            ) : pending ? (
              <Loading label="Checking" />
            ) : error ? (
              <ErrorState title="This could not be checked" error={error} />
            ) : result ? (
              <Result outcome={result} start={start} />
            ) : (
              <EmptyState icon={FlaskConical} title="Nothing checked yet" action={examples}>
                Paste a request of your own, or try an example.
              </EmptyState>
            )}
          </Card>
        </div>
      </div>
    </Page>
  )
}
