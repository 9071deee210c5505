import type { ReactNode } from 'react'
import { Field, Input } from '@/components/ui'
import { readNumber } from '@/components/ui/read-number'
import type { EndpointView } from '@/lib/contract/endpoint'
import { SettingsCard } from './settings-card'
import { useSettings } from './use-settings'

export function RetentionCard({ endpoint }: { endpoint: EndpointView }): ReactNode {
  const saved = {
    days: String(endpoint.retention?.maxAgeDays ?? ''),
    count: String(endpoint.retention?.maxCount ?? ''),
  }
  const form = useSettings(endpoint, saved, ({ days, count }) => {
    const maxAgeDays = readNumber(days, 'retention.maxAgeDays')
    const maxCount = readNumber(count, 'retention.maxCount')
    return { retention: maxAgeDays === null && maxCount === null ? null : { maxAgeDays, maxCount } }
  })
  const { days, count } = form.draft
  const limits = [
    days.trim() && `older than ${days} days`,
    count.trim() && `beyond the newest ${count}`,
  ].filter(Boolean)
  return (
    <SettingsCard
      form={form}
      title="Retention"
      description="Without a limit, deliveries are kept until you delete them."
      warning={
        limits.length > 0
          ? `Deliveries ${limits.join(' or ')} are deleted, now and from now on. This cannot be undone.`
          : undefined
      }
    >
      <div className="grid gap-4 sm:grid-cols-2">
        <Field
          label="Days to keep"
          hint="A forward that is still waiting keeps its delivery."
          error={form.fieldError('retention.maxAgeDays')}
        >
          <Input inputMode="numeric" placeholder="No limit" {...form.text('days')} />
        </Field>
        <Field
          label="Deliveries to keep"
          hint="Valid ones and others are counted apart. Events that the app has not had are kept."
          error={form.fieldError('retention.maxCount')}
        >
          <Input inputMode="numeric" placeholder="No limit" {...form.text('count')} />
        </Field>
      </div>
    </SettingsCard>
  )
}
