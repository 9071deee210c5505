import { z } from 'zod'
import { deliveryView, messageView } from './delivery'
import { line } from './fields'
import { secretValue } from './secret'

/** POST /deliveries/{id}/preview judges a stored delivery by settings that are not saved, and changes nothing. */
export const previewInput = z.strictObject({
  provider: line(64).toLowerCase(),
  options: z.record(z.string(), z.unknown()).optional(),
  /** Tried instead of the endpoint's secrets. */
  secret: secretValue.nullish(),
})
export type PreviewInput = z.output<typeof previewInput>

export const previewView = deliveryView
  .pick({ verdict: true, reason: true, reasonText: true, checks: true, eventId: true, eventType: true })
  .extend({ message: messageView, secretWarnings: z.array(z.string()) })
export type PreviewView = z.infer<typeof previewView>

/** GET /deliveries/{id}/detection */
export const detectionView = z.object({
  /** Provider ids, likeliest first. */
  providers: z.array(z.string()),
})
