import { z } from 'zod'
import type { InferenceView, Progress } from '@/lib/signatures/inference/inference-view'
import { verifyFields } from './verify'

export {
  inferenceView,
  type InferenceView,
  type InferredScheme,
  type Progress,
} from '@/lib/signatures/inference/inference-view'

/** POST /detections */
export const detectionInput = verifyFields.pick({ method: true, url: true, headers: true, bodyBase64: true })
export type DetectionInput = z.output<typeof detectionInput>

/** POST /deliveries/{id}/inferences */
export const deliveryInferenceInput = z.object({ secret: z.string().min(1, 'Enter the secret').max(32_768) })

/** POST /inferences stores nothing. */
export const inferenceInput = z.object({
  ...detectionInput.shape,
  ...deliveryInferenceInput.shape,
  wasPasted: verifyFields.shape.wasPasted,
  /** Further requests of the same sender and secret, which choose between schemes that fit the first. */
  others: z.array(detectionInput).max(5).optional(),
})
export type InferenceInput = z.output<typeof inferenceInput>

/** A caller that accepts this type gets lines of progress, and the result as the last line. */
export const PROGRESS_TYPE = 'application/x-ndjson'
export type InferenceLine = { progress: Progress } | { result: InferenceView }
