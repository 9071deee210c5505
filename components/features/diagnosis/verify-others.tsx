'use client'

import type { ReactNode } from 'react'
import { api } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import { Button, Callout, formatCount } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'

/** The change that fixed one delivery usually fixes those that failed before it. */
export function VerifyOthers({ endpointId }: { endpointId: string }): ReactNode {
  const { run, pending, result } = useAction(
    async () => {
      const counts = await api.post('/endpoints/{id}/verifications', { params: { id: endpointId }, body: {} })
      await refresh('/deliveries', '/endpoints')
      return counts
    },
    { toastError: true },
  )
  const button = (
    <Button size="sm" pending={pending} onClick={() => run()}>
      Verify them again
    </Button>
  )
  return (
    <Callout tone="neutral" role="status" action={!result && button}>
      {result
        ? `${formatCount(result.checked, 'other delivery')} verified again; ${result.nowValid} now valid.`
        : 'The endpoint is mended. Its other failed deliveries may be valid now too.'}
    </Callout>
  )
}
