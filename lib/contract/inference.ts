import { z } from 'zod'
import { verifyFields } from './verify'

export {
  inferenceView,
  type InferenceView,
  type InferredScheme,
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
})
export type InferenceInput = z.output<typeof inferenceInput>
