import { z } from 'zod'
import { deliveryFilter } from './delivery-filter'

/** GET /deliveries/next. Without `after` or `from`, only what arrives from now on counts. */
export const waitQuery = deliveryFilter.extend({
  after: z.string().max(100).optional().describe('A delivery id. Only later deliveries count.'),
  timeoutSeconds: z.coerce.number<number>().min(0).max(300).default(30),
})
export type WaitQuery = z.output<typeof waitQuery>
