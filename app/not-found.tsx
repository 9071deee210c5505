import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { StandalonePage } from '@/components/shell/standalone-page'
import { ButtonLink } from '@/components/ui/button'

export const metadata: Metadata = { title: 'Page not found' }

export default function NotFound(): ReactNode {
  return (
    <StandalonePage title="Page not found">
      <p className="text-muted">
        There is no page at this address. Webhooks go to an endpoint’s URL, which starts with{' '}
        <code>/in/</code>.
      </p>
      <ButtonLink variant="primary" href="/">
        Go to the deliveries
      </ButtonLink>
    </StandalonePage>
  )
}
