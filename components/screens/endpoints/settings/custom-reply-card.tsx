import type { ReactNode } from 'react'
import type { EndpointProps } from '@/components/shared/endpoint/endpoint-props'
import { Field, Input, Switch, Textarea } from '@/components/ui'
import { invalidField } from '@/components/ui/api-error'
import { readNumber } from '@/components/ui/read-number'
import { splitHeaderLine } from '@/lib/wire/request'
import { SettingsCard } from './settings-card'
import { useSettings } from './use-settings'

function readHeaders(text: string): [string, string][] {
  return text.split('\n').flatMap((line, index): [string, string][] => {
    if (!line.trim()) return []
    const header = splitHeaderLine(line)
    if (header) return [[header[0], header[1].trim()]]
    throw invalidField('customReply.headers', `Line ${index + 1} is not of the form “Name: value”`)
  })
}

export function CustomReplyCard({ endpoint, provider }: EndpointProps): ReactNode {
  const reply = endpoint.customReply
  const saved = {
    isOn: reply !== null,
    status: String(reply?.status ?? 500),
    delayMs: String(reply?.delayMs ?? 0),
    headers: reply?.headers.map((pair) => pair.join(': ')).join('\n') ?? '',
    body: reply?.body ?? '',
  }
  const form = useSettings(endpoint, saved, (draft) => ({
    customReply: draft.isOn
      ? {
          status: readNumber(draft.status, 'customReply.status') ?? 200,
          delayMs: readNumber(draft.delayMs, 'customReply.delayMs') ?? 0,
          headers: readHeaders(draft.headers),
          body: draft.body,
        }
      : null,
  }))
  return (
    <SettingsCard
      form={form}
      title="Custom reply"
      description="See how a provider reacts to an error or a slow answer."
    >
      <Switch
        label="Answer with a custom reply"
        checked={form.draft.isOn}
        onCheckedChange={(isOn) => form.change({ isOn })}
      />
      {form.draft.isOn && (
        <div className="grid gap-4 sm:grid-cols-2">
          <Field
            label="Status"
            error={form.fieldError('customReply.status')}
            hint={`What counts as acknowledged: ${provider.acknowledgement}`}
          >
            <Input inputMode="numeric" {...form.text('status')} />
          </Field>
          <Field
            label="Delay in milliseconds"
            error={form.fieldError('customReply.delayMs')}
            hint="The delivery is stored before the wait."
          >
            <Input inputMode="numeric" {...form.text('delayMs')} />
          </Field>
          <Field label="Headers" optional error={form.fieldError('customReply.headers')}>
            <Textarea mono rows={3} placeholder="Retry-After: 30" {...form.text('headers')} />
          </Field>
          <Field label="Body" optional error={form.fieldError('customReply.body')}>
            <Textarea mono rows={3} {...form.text('body')} />
          </Field>
        </div>
      )}
    </SettingsCard>
  )
}
