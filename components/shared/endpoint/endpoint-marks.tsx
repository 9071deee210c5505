import { KeyRound, MessageSquareWarning } from 'lucide-react'
import type { ReactNode } from 'react'
import { useProvider } from '@/components/api/use-providers'
import { Badge } from '@/components/ui'
import type { EndpointView } from '@/lib/contract/endpoint'
import { lacksSecret } from './secret-state'

/** Warns of a custom reply or a missing secret. */
export function EndpointMarks({
  endpoint,
  iconsOnly,
}: {
  endpoint: EndpointView
  iconsOnly?: boolean
}): ReactNode {
  const provider = useProvider(endpoint.provider)
  const marks = [
    endpoint.customReply && {
      icon: MessageSquareWarning,
      label: `Custom reply ${endpoint.customReply.status}`,
    },
    lacksSecret(endpoint, provider) && { icon: KeyRound, label: 'No secret' },
  ].filter((mark) => !!mark)
  return marks.map(({ icon: Icon, label }) =>
    iconsOnly ? (
      <span key={label} role="img" aria-label={label} title={label} className="text-warn">
        <Icon aria-hidden className="size-3.5" />
      </span>
    ) : (
      <Badge key={label} tone="warn" icon={Icon}>
        {label}
      </Badge>
    ),
  )
}
