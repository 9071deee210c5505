'use client'

import type { ReactNode } from 'react'
import { StandalonePage } from '@/components/shell/standalone-page'
import { Button } from '@/components/ui/button'

export default function RootError({ error }: { error: Error & { digest?: string } }): ReactNode {
  return (
    <StandalonePage title="The dashboard could not be loaded">
      <p className="text-muted">
        The database may be out of reach. The server’s log has the cause
        {error.digest && <>, under the digest {error.digest}</>}.
      </p>
      <Button variant="primary" onClick={() => location.reload()}>
        Try again
      </Button>
    </StandalonePage>
  )
}
