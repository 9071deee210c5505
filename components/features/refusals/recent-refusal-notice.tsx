import { X } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { Callout, IconButton, Time, useNow } from '@/components/ui'
import { createStore } from '@/components/ui/create-store'
import { kindOf, useRefusals } from './use-refusals'

const RECENT_MS = 10 * 60_000

const dismissedKinds = createStore<string[]>([])

/** Answers "I sent it, so why is it not in the list?". */
export function RecentRefusalNotice({ endpointId }: { endpointId: string | undefined }): ReactNode {
  const dismissed = dismissedKinds.use()
  const latest = useRefusals(endpointId).data?.find((refusal) => !dismissed.includes(kindOf(refusal)))
  const nowMs = useNow(30_000)
  if (!latest || nowMs - Date.parse(latest.lastAt) > RECENT_MS) return null
  const dismiss = (
    <IconButton
      icon={X}
      label="Dismiss"
      className="-my-1"
      onClick={() => dismissedKinds.set([...dismissed, kindOf(latest)])}
    />
  )
  return (
    <Callout tone="neutral" action={dismiss}>
      <Link href="/endpoints#refusals" prefetch={false} className="link">
        Refused with {latest.status}
      </Link>
      , <Time value={latest.lastAt} />. {latest.description}
    </Callout>
  )
}
