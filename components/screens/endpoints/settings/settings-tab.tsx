import type { ReactNode } from 'react'
import { useSession } from '@/components/api/use-session'
import { RefusalsCard } from '@/components/features/refusals/refusals-card'
import { ReverifyCard } from '../secrets/reverify-card'
import type { EndpointProps } from '@/components/shared/endpoint/endpoint-props'
import { Callout } from '@/components/ui'
import { AllowlistCard } from './allowlist-card'
import { CustomReplyCard } from './custom-reply-card'
import { DeleteCard } from './delete-card'
import { GeneralCard } from './general-card'
import { PublicUrlCard } from './public-url-card'
import { RetentionCard } from './retention-card'
import { SilenceCard } from './silence-card'

export function SettingsTab(props: EndpointProps): ReactNode {
  const { endpoint } = props
  const isAdmin = useSession().can('admin')
  return (
    <div className="flex flex-col gap-4">
      {!isAdmin && <Callout tone="neutral">Only an admin can change these settings.</Callout>}
      <GeneralCard {...props} />
      <ReverifyCard endpoint={endpoint} />
      <SilenceCard endpoint={endpoint} />
      <PublicUrlCard endpoint={endpoint} />
      <AllowlistCard {...props} />
      <CustomReplyCard {...props} />
      <RetentionCard endpoint={endpoint} />
      <RefusalsCard endpointId={endpoint.id} />
      {isAdmin && <DeleteCard endpoint={endpoint} />}
    </div>
  )
}
