'use client'

import { Bell, Check, Plus, Send, Trash2, X } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { api } from '@/components/api/client'
import { refresh, useApi } from '@/components/api/use-api'
import {
  Badge,
  Button,
  Card,
  ConfirmDialog,
  EmptyState,
  formatCount,
  IconButton,
  Loaded,
  Time,
  toast,
} from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import type { ChannelView } from '@/lib/contract/alert'
import { CHANNEL_LOOKS, NewChannelDialog } from './new-channel-dialog'

/** Alerts are sent in the background, and the stream does not report on them. */
const REFRESH_MS = 10_000

function LastResult({ channel: { lastResult, waiting } }: { channel: ChannelView }): ReactNode {
  return (
    <div role="status" className="min-w-0 grow basis-56 text-xs text-muted">
      <p className="flex flex-wrap items-center gap-x-2">
        {lastResult ? (
          <>
            <Badge tone={lastResult.ok ? 'ok' : 'danger'} icon={lastResult.ok ? Check : X}>
              {lastResult.ok ? 'Delivered' : 'Failed'}
            </Badge>
            <Time value={lastResult.at} />
          </>
        ) : (
          'Nothing sent yet'
        )}
        {waiting > 0 && <span>{formatCount(waiting, 'message')} waiting</span>}
      </p>
      {lastResult?.failure && <p className="mt-0.5 wrap-anywhere">{lastResult.failure}</p>}
    </div>
  )
}

function ChannelRow({ channel }: { channel: ChannelView }): ReactNode {
  const { id, name, type, url, to, isDeclared } = channel
  const { icon: Icon, label } = CHANNEL_LOOKS[type]
  const [isAsking, setAsking] = useState(false)
  const test = useAction(
    async () => {
      const { ok } = await api.post('/alert-channels/{id}/tests', { params: { id } })
      await refresh('/alert-channels', '/audit')
      if (ok) toast.success(`Test message sent to ${name}`)
    },
    { toastError: true },
  )
  return (
    <li className="flex flex-wrap items-center gap-x-4 gap-y-2 px-4 py-3">
      <div className="flex min-w-0 grow basis-56 items-center gap-3">
        <Icon aria-hidden className="size-8 shrink-0 rounded-md border bg-sunken p-1.75 text-muted" />
        <div className="min-w-0 wrap-anywhere">
          <p className="font-medium">
            {name} {isDeclared && <Badge>Config file</Badge>}
          </p>
          <p className="text-xs text-muted">
            {label} · {to?.join(', ') ?? url}
          </p>
        </div>
      </div>
      <LastResult channel={channel} />
      <div className="flex gap-1">
        <Button
          size="sm"
          icon={Send}
          pending={test.pending}
          aria-label={`Send a test to ${name}`}
          onClick={() => test.run()}
        >
          Send a test
        </Button>
        <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => setAsking(true)} />
      </div>
      <ConfirmDialog
        open={isAsking}
        onOpenChange={setAsking}
        title={`Delete ${name}?`}
        description={`It gets no more alerts. ${isDeclared ? 'Take it out of the config file too, or the next start brings it back.' : ''}`}
        confirmLabel="Delete channel"
        onConfirm={async () => {
          await api.delete('/alert-channels/{id}', { params: { id } })
          await refresh('/alert-channels', '/audit')
        }}
      />
    </li>
  )
}

export function AlertsCard(): ReactNode {
  const channels = useApi('/alert-channels', {}, { refreshInterval: REFRESH_MS })
  const [isCreating, setCreating] = useState(false)
  return (
    <Card
      flush
      title="Alerts"
      description="One message when an incident opens, and one when it resolves."
      actions={
        <Button icon={Plus} onClick={() => setCreating(true)}>
          New channel
        </Button>
      }
    >
      <Loaded resource={channels}>
        {({ data }) =>
          data.length === 0 ? (
            <EmptyState icon={Bell} title="No alert channels" className="py-6!">
              Incidents show only in this dashboard.
            </EmptyState>
          ) : (
            <ul aria-label="Alert channels" className="divide-y">
              {data.map((channel) => (
                <ChannelRow key={channel.id} channel={channel} />
              ))}
            </ul>
          )
        }
      </Loaded>
      {isCreating && <NewChannelDialog onClose={() => setCreating(false)} />}
    </Card>
  )
}
