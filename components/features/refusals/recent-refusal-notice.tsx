import { X } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { SenderText } from '@/components/shared/body/sender-text'
import { Callout, IconButton, Time, useNow } from '@/components/ui'
import { createSavedStore } from '@/components/ui/create-store'
import { DAY_MS, MINUTE_MS } from '@/lib/time'
import { kindOf, useRefusals } from './use-refusals'

const RECENT_MS = 10 * MINUTE_MS

/** JSON: for each kind of refusal, when its notice was dismissed. */
const dismissals = createSavedStore('dismissedRefusals')

/** Answers "I sent it, so why is it not in the list?". A dismissed kind stays away for a day. */
export function RecentRefusalNotice({ endpointId }: { endpointId: string | undefined }): ReactNode {
  const dismissedAtMs = JSON.parse(dismissals.use() || '{}') as Record<string, number>
  const nowMs = useNow(30_000)
  const latest = useRefusals(endpointId).data?.find(
    (refusal) => nowMs - (dismissedAtMs[kindOf(refusal)] ?? 0) > DAY_MS,
  )
  if (!latest || nowMs - Date.parse(latest.lastAt) > RECENT_MS) return null
  const dismiss = (
    <IconButton
      icon={X}
      label="Dismiss for a day"
      className="-my-1"
      onClick={() => dismissals.set(JSON.stringify({ ...dismissedAtMs, [kindOf(latest)]: Date.now() }))}
    />
  )
  return (
    <Callout tone="neutral" action={dismiss} className="py-1.5!">
      A request to{' '}
      <code>
        <SenderText>{latest.lastPath}</SenderText>
      </code>{' '}
      was{' '}
      <Link href="/endpoints#refusals" prefetch={false} className="link">
        refused with {latest.status}
      </Link>{' '}
      <Time value={latest.lastAt} />. {latest.description}
    </Callout>
  )
}
