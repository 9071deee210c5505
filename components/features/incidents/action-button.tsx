import type { ReactNode } from 'react'
import { useSession } from '@/components/api/use-session'
import { deliveriesUrl } from '@/components/shared/filter/list-query'
import { Button, ButtonLink, type ButtonLook } from '@/components/ui'
import type { IncidentAction, IncidentView } from '@/lib/contract/incident'
import type { Role } from '@/lib/contract/session'
import { closeIncident, shownIncident } from './shown-incident'

export const ACTION_ROLES: Record<IncidentAction['type'], Role> = {
  try_secret: 'admin',
  apply_fix: 'admin',
  keep_secret: 'admin',
  reverify: 'operator',
  retry_forwards: 'operator',
  view_delivery: 'viewer',
  view_endpoint: 'viewer',
  view_refusals: 'viewer',
}

function linkOf({ action, endpointId, deliveryId }: IncidentView): string | null {
  if (action?.type === 'view_endpoint') return `/endpoints/${endpointId}?tab=setup`
  // A fix starts from a delivery, so without one there is only the list to look at.
  if (action?.type === 'view_delivery' || (action?.type === 'apply_fix' && !deliveryId))
    return deliveriesUrl({ endpointId, delivery: deliveryId ?? undefined })
  return null
}

/** An open incident's one best action, for those who may take it. What changes something asks in a dialog first. */
export function ActionButton({ incident, ...look }: ButtonLook & { incident: IncidentView }): ReactNode {
  const { action } = incident
  const { can } = useSession()
  if (!action || !can(ACTION_ROLES[action.type])) return null
  const href = linkOf(incident)
  const label = (
    <span className="max-w-56 truncate" title={action.label}>
      {action.label}
    </span>
  )
  return href ? (
    <ButtonLink {...look} href={href} prefetch={false} onClick={closeIncident}>
      {label}
    </ButtonLink>
  ) : (
    <Button {...look} onClick={() => shownIncident.set({ dialog: 'action', incident })}>
      {label}
    </Button>
  )
}
