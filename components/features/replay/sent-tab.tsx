'use client'

import { Send } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { Button, EmptyState, Loaded, Section } from '@/components/ui'
import type { DeliveryView } from '@/lib/contract/delivery'
import { AttemptList } from './attempt-list'
import { ForwardingState } from './forwarding-state'
import { ATTEMPTS_PER_PAGE, useAttempts } from './use-attempts'

const MAX_SHOWN = 1000

/** Whether a delivery is forwarded, and every request that carried it to an app. */
export function SentTab({ delivery }: { delivery: DeliveryView }): ReactNode {
  const [limit, setLimit] = useState(ATTEMPTS_PER_PAGE)
  const attempts = useAttempts(delivery.id, limit)
  return (
    <>
      <ForwardingState delivery={delivery} />
      <Loaded resource={attempts}>
        {({ data, nextCursor }) =>
          data.length === 0 ? (
            <EmptyState icon={Send} title="Not sent anywhere yet">
              Each replay and forward is listed here, with your app’s answer.
            </EmptyState>
          ) : (
            <Section level={3} title="Attempts">
              <AttemptList attempts={data} />
              {nextCursor && limit < MAX_SHOWN && (
                <Button className="self-center" onClick={() => setLimit(Math.min(limit * 4, MAX_SHOWN))}>
                  Show older attempts
                </Button>
              )}
            </Section>
          )
        }
      </Loaded>
    </>
  )
}
