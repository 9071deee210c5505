'use client'

import { useState, type ReactNode } from 'react'
import { apiFetch } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import { SecretField } from '@/components/shared/endpoint/secret-field'
import { Button, Dialog, ErrorNote, formatCount, toast } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import type { DeliveryView } from '@/lib/contract/delivery'
import { PROGRESS_TYPE, type InferredScheme, type Progress } from '@/lib/contract/inference'
import { adopt } from './adopt-dialog'
import { InferenceProgress, readInference } from './inference-progress'
import { InferenceResult, settingsOf } from './inference-result'

/** Infers the scheme of a stored delivery, and offers it to the delivery's endpoint. */
export function InferDialog({
  delivery,
  onClose,
}: {
  delivery: DeliveryView
  onClose: () => void
}): ReactNode {
  const [secret, setSecret] = useState('')
  const [progress, setProgress] = useState<Progress>()
  const infer = useAction(async () => {
    setProgress(undefined)
    const response = await apiFetch('POST', '/deliveries/{id}/inferences', {
      params: { id: delivery.id },
      body: { secret },
      accept: PROGRESS_TYPE,
    })
    return { secret, inference: await readInference(response, setProgress) }
  })
  const save = useAction(async (match: InferredScheme) => {
    const { checked, nowValid } = await adopt(delivery, {
      ...settingsOf(match),
      secret: match.tidiedSecret ?? secret,
    })
    toast.success(`Now using this scheme. Valid: ${nowValid} of ${formatCount(checked, 'stored delivery')}.`)
    onClose()
    await refresh('/endpoints', '/deliveries')
  })
  const inference = infer.result?.secret === secret ? infer.result.inference : undefined
  const match = inference?.match
  const secretError = infer.fieldError('secret')
  return (
    <Dialog
      open
      onOpenChange={onClose}
      title="Infer the scheme"
      description="Hookproof searches for the way of signing that gives this delivery’s signature, and checks it on the endpoint’s latest deliveries. Nothing changes until you use the result."
      onSubmit={() => (match ? save.run(match) : infer.run())}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" pending={infer.pending || save.pending}>
            {match ? 'Use it for this endpoint' : 'Search'}
          </Button>
        </>
      }
    >
      <SecretField
        label="Secret"
        hint="The shared secret, or the sender’s public key."
        isKey={secret.includes('-----BEGIN')}
        value={secret}
        onChange={setSecret}
        error={secretError}
      />
      {infer.pending && progress && <InferenceProgress progress={progress} />}
      {inference && <InferenceResult inference={inference} />}
      {match && (
        <p className="text-muted">
          Stored deliveries are then verified again. New ones that fail are refused, unless the endpoint
          accepts failures.
        </p>
      )}
      {!secretError && <ErrorNote error={save.error ?? infer.error} />}
    </Dialog>
  )
}
