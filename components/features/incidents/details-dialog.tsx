import Link from 'next/link'
import type { ReactNode } from 'react'
import { useApi } from '@/components/api/use-api'
import { useSession } from '@/components/api/use-session'
import { SenderText } from '@/components/shared/body/sender-text'
import { deliveriesUrl, FAILED_VERDICTS, NOT_AT_APP } from '@/components/shared/filter/list-query'
import {
  Button,
  Callout,
  Dialog,
  Fact,
  Facts,
  Loaded,
  localiseTimes,
  Section,
  Time,
  VerdictBadge,
} from '@/components/ui'
import type { IncidentView } from '@/lib/contract/incident'
import { ACTION_ROLES, ActionButton } from './action-button'
import { describeEnding, SeverityMark } from './incident-looks'
import { closeIncident, shownIncident } from './shown-incident'

const SHOWN_DELIVERIES = 5
const LEAVING = { prefetch: false, onClick: closeIncident }

function LatestDeliveries({ incident: { id, endpointId, firstAt } }: { incident: IncidentView }): ReactNode {
  const query = { limit: SHOWN_DELIVERIES }
  const deliveries = useApi('/incidents/{id}/deliveries', { params: { id }, query })
  const all = (
    <Link
      {...LEAVING}
      href={deliveriesUrl({ endpointId, verdict: FAILED_VERDICTS, from: firstAt })}
      className="link"
    >
      All failures since the first
    </Link>
  )
  return (
    <Section level={3} title="Latest deliveries" actions={all}>
      <Loaded resource={deliveries}>
        {({ data }) => (
          <ul className="divide-y overflow-clip rounded-lg border empty:hidden">
            {data.map((delivery) => (
              <li key={delivery.id}>
                <Link
                  {...LEAVING}
                  href={deliveriesUrl({ endpointId, delivery: delivery.id })}
                  className="flex h-8 items-center gap-2 px-2.5 -outline-offset-2 hover:bg-hover"
                >
                  <VerdictBadge verdict={delivery.verdict} />
                  <code className="grow truncate">
                    <SenderText>{delivery.eventType ?? delivery.id}</SenderText>
                  </code>
                  <Time value={delivery.receivedAt} format="short" className="text-muted" />
                </Link>
              </li>
            ))}
          </ul>
        )}
      </Loaded>
    </Section>
  )
}

function Details({ incident }: { incident: IncidentView }): ReactNode {
  const { kind, endpointId, action, finding, lastFailure, firstAt, lastAt, expiresAt, resolvedAt } = incident
  const { can } = useSession()
  const timeFact = (label: string, time: string | null): ReactNode =>
    time && (
      <Fact label={label}>
        <Time value={time} format="minute" /> <Time value={time} className="ml-1 text-muted" />
      </Fact>
    )
  return (
    <>
      {resolvedAt && (
        <Callout tone={incident.resolution === 'fixed' ? 'ok' : 'neutral'} title="This incident is resolved">
          {describeEnding(incident)}
        </Callout>
      )}
      {finding && (
        <Section
          level={3}
          title={finding.proven ? 'Proven cause' : finding.observed ? 'Cause' : 'Suspected cause'}
          className="gap-0.5!"
        >
          <p className="wrap-anywhere">
            <SenderText>{localiseTimes(finding.summary)}</SenderText>
          </p>
        </Section>
      )}
      {action && (
        <Section level={3} title="What to do" className="gap-0.5!">
          <p className="wrap-anywhere">
            <SenderText>{localiseTimes(incident.advice)}</SenderText>
          </p>
          {!can(ACTION_ROLES[action.type]) && (
            <p className="text-muted">
              An {ACTION_ROLES[action.type]} can do it from here: {action.label}.
            </p>
          )}
        </Section>
      )}
      <Facts>
        <Fact label="Endpoint">
          <Link {...LEAVING} href={`/endpoints/${endpointId}`} className="link">
            {incident.endpointName}
          </Link>
        </Fact>
        {lastFailure && (
          <Fact label="Last failure">
            <SenderText>{lastFailure}</SenderText>
          </Fact>
        )}
        {expiresAt ? timeFact('Expiry', expiresAt) : timeFact('Since', firstAt)}
        {incident.count > 1 && timeFact('Latest', lastAt)}
        {timeFact('Resolved', resolvedAt)}
        {kind === 'forwarding' && (
          <Fact label="Events">
            <Link {...LEAVING} href={deliveriesUrl({ endpointId, forwarding: NOT_AT_APP })} className="link">
              Show those that are not at the app
            </Link>
          </Fact>
        )}
      </Facts>
      {kind === 'verification' && <LatestDeliveries incident={incident} />}
    </>
  )
}

/** One incident, open or resolved. An alert's link leads here. */
export function DetailsDialog({ id }: { id: string }): ReactNode {
  const resource = useApi('/incidents/{id}', { params: { id } })
  const incident = resource.data
  const canOperate = useSession().can('operator')
  const footer = incident?.state === 'open' && canOperate && (
    <>
      <Button onClick={() => shownIncident.set({ dialog: 'handling', incident })}>Mark as handled</Button>
      <ActionButton incident={incident} variant="primary" />
    </>
  )
  const title = incident && (
    <span className="flex gap-2">
      <SeverityMark incident={incident} />
      {incident.title}
    </span>
  )
  return (
    <Dialog open onOpenChange={closeIncident} title={title ?? 'Incident'} footer={footer}>
      {resource.error?.status === 404 ? (
        <p className="text-muted">There is no such incident. Its endpoint may have been deleted.</p>
      ) : (
        <Loaded resource={resource}>{(loaded) => <Details incident={loaded} />}</Loaded>
      )}
    </Dialog>
  )
}
