'use client'

import { Mail, MessageSquare, Webhook } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { api } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import { ShownOnceDialog } from '@/components/features/secrets/shown-once-dialog'
import { Button, Dialog, ErrorNote, Field, Input, Segmented } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import type { ChannelType } from '@/lib/contract/alert'

export const CHANNEL_LOOKS = {
  slack: {
    icon: MessageSquare,
    label: 'Slack',
    field: 'Incoming webhook URL',
    placeholder: 'https://hooks.slack.com/services/…',
    hint: 'Any service that takes Slack’s format will do. The URL is stored encrypted, and not shown again.',
  },
  webhook: {
    icon: Webhook,
    label: 'Webhook',
    field: 'URL',
    placeholder: 'https://pager.example.com/hookproof',
    hint: 'It gets each incident as JSON, signed as Standard Webhooks. The secret is shown next.',
  },
  email: {
    icon: Mail,
    label: 'E-mail',
    field: 'Recipients',
    placeholder: 'ops@example.com, finance@example.com',
    hint: 'Mail is sent through the server in HOOKPROOF_SMTP_URL.',
  },
} as const

const TYPES: ChannelType[] = ['slack', 'webhook', 'email']

export function NewChannelDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [type, setType] = useState<ChannelType>('slack')
  const [typed, setTyped] = useState({ name: '', url: '', to: '' })
  const target = type === 'email' ? 'to' : 'url'
  const create = useAction(async () => {
    const name = typed.name.trim() || undefined
    const body = type === 'email' ? { type, name, to: typed.to } : { type, name, url: typed.url }
    const { id, secret } = await api.post('/alert-channels', { body })
    await refresh('/alert-channels', '/audit')
    if (secret) return { id, secret, label: 'Signing secret' }
    onClose()
  })
  if (create.result) return <ShownOnceDialog generated={[create.result]} onClose={onClose} />

  const { field, hint, placeholder } = CHANNEL_LOOKS[type]
  return (
    <Dialog
      open
      onOpenChange={onClose}
      title="New alert channel"
      description="A message names the cause and links here. It holds nothing of a request."
      onSubmit={() => !create.pending && create.run()}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" pending={create.pending}>
            Add channel
          </Button>
        </>
      }
    >
      <Segmented
        label="Type"
        value={type}
        options={TYPES.map((value) => ({ value, label: CHANNEL_LOOKS[value].label }))}
        onChange={(next) => {
          create.reset()
          setType(next)
        }}
      />
      <Field label={field} hint={hint} error={create.fieldError(target) ?? create.fieldError('type')}>
        <Input
          inputMode={type === 'email' ? 'email' : 'url'}
          placeholder={placeholder}
          value={typed[target]}
          onChange={(event) => setTyped({ ...typed, [target]: event.target.value })}
        />
      </Field>
      <Field label="Name" optional error={create.fieldError('name')}>
        <Input
          maxLength={120}
          placeholder="Payments room"
          value={typed.name}
          onChange={(event) => setTyped({ ...typed, name: event.target.value })}
        />
      </Field>
      <ErrorNote error={create.error} />
    </Dialog>
  )
}
