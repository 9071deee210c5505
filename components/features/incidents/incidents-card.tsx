'use client'

import { Bell, Check, CircleCheck, Ellipsis, Info } from 'lucide-react'
import Link from 'next/link'
import { useState, type ReactNode } from 'react'
import { useApi } from '@/components/api/use-api'
import { useOpenIncidents } from '@/components/api/use-incidents'
import { useSession } from '@/components/api/use-session'
import { SenderText } from '@/components/shared/body/sender-text'
import {
  ButtonLink,
  Card,
  IconButton,
  Loaded,
  localiseTimes,
  Menu,
  MenuItem,
  Segmented,
  Table,
  Td,
  Time,
} from '@/components/ui'
import { timeZone } from '@/components/ui/preferences'
import { usePager } from '@/components/ui/use-pager'
import type { IncidentView } from '@/lib/contract/incident'
import { ActionButton } from './action-button'
import { describeEnding, IncidentTime, SeverityMark } from './incident-looks'
import { showIncident, shownIncident } from './shown-incident'

const RESOLVED_PAGE_SIZE = 10

interface RowProps {
  incident: IncidentView
  isWorst: boolean
  namesEndpoint: boolean
}

/** In a narrow card a row wraps, so that its action is never out of view. */
function IncidentRow({ incident, isWorst, namesEndpoint }: RowProps): ReactNode {
  const { id, endpointId, endpointName, title, advice, resolvedAt } = incident
  const canHandle = useSession().can('operator') && !resolvedAt
  const zone = timeZone.use()
  return (
    <tr className="@max-3xl:flex @max-3xl:flex-wrap @max-3xl:items-center @max-3xl:justify-between @max-3xl:pb-2.5">
      <Td className="w-full py-2.5 @max-3xl:pb-1.5">
        <div className="flex gap-2.5">
          <SeverityMark incident={incident} />
          <div className="min-w-0 wrap-anywhere">
            <div className="flex flex-wrap gap-x-2">
              {namesEndpoint && (
                <Link
                  href={`/endpoints/${endpointId}`}
                  prefetch={false}
                  className="-my-0.5 py-0.5 font-semibold hover:underline"
                >
                  {endpointName}
                </Link>
              )}
              <button
                type="button"
                onClick={() => showIncident(id)}
                className="-my-0.5 py-0.5 text-left hover:underline"
              >
                {title}
              </button>
            </div>
            <p className="line-clamp-2 text-xs leading-5 text-muted">
              {resolvedAt ? describeEnding(incident) : <SenderText>{localiseTimes(advice, zone)}</SenderText>}
            </p>
          </div>
        </div>
      </Td>
      <Td className="text-xs whitespace-nowrap text-muted @max-3xl:py-0 @max-3xl:pr-0 @max-3xl:pl-10.5">
        {resolvedAt ? (
          <>
            resolved <Time value={resolvedAt} format="minute" />
          </>
        ) : (
          <IncidentTime incident={incident} />
        )}
      </Td>
      <Td className="pl-0 @max-3xl:ml-auto @max-3xl:py-0">
        <div className="flex justify-end gap-1 *:not-last:grow">
          <ActionButton incident={incident} size="sm" variant={isWorst ? 'primary' : 'secondary'} />
          <Menu trigger={<IconButton icon={Ellipsis} label="Incident actions" />}>
            <MenuItem icon={Info} onSelect={() => showIncident(id)}>
              Details
            </MenuItem>
            {canHandle && (
              <MenuItem icon={Check} onSelect={() => shownIncident.set({ dialog: 'handling', incident })}>
                Mark as handled
              </MenuItem>
            )}
          </Menu>
        </div>
      </Td>
    </tr>
  )
}

/** The incidents of one endpoint, or of all. */
export function IncidentsCard({ endpointId }: { endpointId?: string }): ReactNode {
  const [state, setState] = useState<IncidentView['state']>('open')
  const { cursor, footerFor } = usePager()
  const isOpen = state === 'open'
  const open = useOpenIncidents(endpointId)
  const query = { state, endpointId, cursor, limit: RESOLVED_PAGE_SIZE }
  const { data: page, error, mutate } = useApi('/incidents', isOpen ? null : { query })
  const actions = (
    <>
      {useSession().can('admin') && (
        <ButtonLink
          href="/admin"
          prefetch={false}
          size="sm"
          variant="ghost"
          icon={Bell}
          className="max-sm:hidden"
        >
          Alerts
        </ButtonLink>
      )}
      <Segmented
        label="Incidents to show"
        value={state}
        onChange={setState}
        options={[
          { value: 'open', label: 'Open' },
          { value: 'resolved', label: 'Resolved' },
        ]}
      />
    </>
  )
  return (
    <Card
      flush
      title="Incidents"
      actions={actions}
      footer={!isOpen && footerFor(page)}
      className="@container"
    >
      <Loaded resource={isOpen ? open : { data: page?.data, error, mutate }}>
        {(incidents) =>
          incidents.length === 0 ? (
            <p className="flex items-center gap-2.5 px-4 py-3 text-muted">
              {isOpen && <CircleCheck aria-hidden className="size-4 text-ok" />}
              {isOpen ? 'No open incidents.' : 'No incident has been resolved yet.'}
            </p>
          ) : (
            <Table
              label={isOpen ? 'Open incidents' : 'Resolved incidents'}
              columns={['Incident', 'Time', { hidden: 'Actions' }]}
              className="[&_tbody>:first-child]:border-t-0 [&_thead]:sr-only"
            >
              {incidents.map((incident, index) => (
                <IncidentRow
                  key={incident.id}
                  incident={incident}
                  isWorst={index === 0}
                  namesEndpoint={!endpointId}
                />
              ))}
            </Table>
          )
        }
      </Loaded>
    </Card>
  )
}
