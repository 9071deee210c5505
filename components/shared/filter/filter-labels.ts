import { VERDICT_LOOKS } from '@/components/ui/verdict-badge'

const FLAG_LABELS = { true: 'Only', false: 'Hidden' }

/** The values of each filter that offers a fixed choice, with their names on screen. */
export const CHOICE_LABELS: Record<
  'verdict' | 'origin' | 'forwarding' | 'duplicate' | 'test',
  Record<string, string>
> = {
  verdict: Object.fromEntries(Object.entries(VERDICT_LOOKS).map(([verdict, { label }]) => [verdict, label])),
  origin: { live: 'Live', sample: 'Sample', import: 'Import' },
  forwarding: {
    pending: 'Pending',
    delivered: 'Delivered',
    exhausted: 'Gave up',
    stopped: 'Stopped',
    handled: 'Handled',
  },
  duplicate: FLAG_LABELS,
  test: FLAG_LABELS,
}

export const FILTER_LABELS = {
  endpointId: 'Endpoint',
  verdict: 'Verdict',
  reason: 'Reason',
  eventType: 'Event type',
  origin: 'Origin',
  duplicate: 'Duplicates',
  test: 'Provider’s tests',
  forwarding: 'Forwarding',
  q: 'Text',
  last: 'Last',
  from: 'From',
  to: 'Before',
}
