import { completeUrl } from '@/components/features/replay/destination-fields'
import { readNumber } from '@/components/ui/read-number'
import type { ForwardExtra, ForwardSettings } from '@/lib/contract/forward'
import type { Signing } from '@/lib/contract/replay'
import { readWaits, writeWaits } from './read-waits'

/** The forwarding settings as their form holds them. */
export interface ForwardDraft {
  isOn: boolean
  url: string
  signing: Signing
  appendPath: boolean
  eventTypes: string
  include: ForwardExtra[]
  waits: string
  concurrency: string
}

export function toDraft(forward: ForwardSettings | null): ForwardDraft {
  return {
    isOn: forward !== null,
    url: forward?.url ?? '',
    signing: forward?.signing ?? 'original',
    appendPath: forward?.appendPath ?? false,
    eventTypes: forward?.eventTypes?.join(', ') ?? '',
    include: forward?.include ?? [],
    waits: writeWaits(forward?.retrySeconds),
    concurrency: String(forward?.concurrency ?? ''),
  }
}

export function toSettings(draft: ForwardDraft, paused?: boolean): ForwardSettings | null {
  if (!draft.isOn) return null
  const { signing, appendPath, include } = draft
  return {
    url: completeUrl(draft.url),
    signing,
    appendPath,
    include,
    // Some providers' event types hold spaces.
    eventTypes: draft.eventTypes.split(',').flatMap((type) => type.trim() || []),
    retrySeconds: readWaits(draft.waits),
    concurrency: readNumber(draft.concurrency, 'forward.concurrency') ?? undefined,
    paused,
  }
}
