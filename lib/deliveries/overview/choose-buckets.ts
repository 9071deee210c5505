import { DAY_MS, HOUR_MS, MINUTE_MS } from '@/lib/time'
import { SPANS_MS, type Stretch } from '../filter/tally-sql'

const MAX_BUCKETS = 100
// Few sizes between the tally's own spans, since a bucket is summed from every span within it.
const SIZES_MS = [MINUTE_MS, 5 * MINUTE_MS, HOUR_MS, 3 * HOUR_MS, DAY_MS, 7 * DAY_MS]

export interface Buckets extends Stretch {
  bucketMs: number
}

/** The shortest buckets of which a chart's worth covers the time, and the tally's span that they are made of. */
export function chooseBuckets(fromMs: number, toMs: number): Buckets {
  const shortestMs = (toMs - fromMs) / MAX_BUCKETS
  const bucketMs = SIZES_MS.find((sizeMs) => sizeMs >= shortestMs) ?? Math.ceil(shortestMs / DAY_MS) * DAY_MS
  return {
    bucketMs,
    spanMs: SPANS_MS.find((spanMs) => bucketMs % spanMs === 0) ?? MINUTE_MS,
    fromMs: Math.floor(fromMs / bucketMs) * bucketMs,
    toMs: Math.ceil(toMs / bucketMs) * bucketMs,
  }
}
