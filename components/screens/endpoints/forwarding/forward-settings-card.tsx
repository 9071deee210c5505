import type { ReactNode } from 'react'
import { AppendPathField, SigningField, UrlField } from '@/components/features/replay/destination-fields'
import { SettingsCard } from '../settings/settings-card'
import { useSettings } from '../settings/use-settings'
import type { EndpointProps } from '@/components/shared/endpoint/endpoint-props'
import { Callout, Checkbox, Field, Input, Switch } from '@/components/ui'
import { DEFAULT_CONCURRENCY, FORWARD_EXTRAS } from '@/lib/contract/forward'
import { retrySchedule } from '@/lib/contract/retry-schedule'
import { toDraft, toSettings } from './forward-draft'
import { writeWaits } from './read-waits'

const EXTRAS = {
  unchecked: { label: 'Unchecked deliveries', hint: 'No signature was checked. Never re-signed.' },
  failed: { label: 'Failed deliveries', hint: 'Anyone can send these. Never re-signed.' },
  test: { label: 'Test events', hint: 'From the provider’s test button.' },
  sample: { label: 'Samples', hint: 'Made by Hookproof.' },
}

export function ForwardSettingsCard({ endpoint, provider }: EndpointProps): ReactNode {
  const { forward } = endpoint
  const form = useSettings(endpoint, toDraft(forward), (draft) => ({
    forward: toSettings(draft, forward?.paused),
  }))
  const { draft, change } = form
  const error = (name: string) => form.fieldError(`forward.${name}`)
  // Without a scheme every delivery is unchecked, so nothing else would be forwarded.
  const toggle = (isOn: boolean) =>
    change({ isOn, ...(!provider.secret && !forward && { include: isOn ? ['unchecked'] : [] }) })

  return (
    <SettingsCard
      form={form}
      title="Forwarding"
      description="Passes each valid, live, first-seen event on to your app, and retries until it is acknowledged."
    >
      <Switch
        label="Forward deliveries"
        hint={
          forward &&
          !draft.isOn &&
          'Jobs that are waiting are stopped, and later deliveries get none. To keep them, pause instead.'
        }
        checked={draft.isOn}
        onCheckedChange={toggle}
      />
      {draft.isOn && (
        <>
          <UrlField
            {...form.text('url')}
            error={error('url')}
            hint={`Answer as you would to ${provider.name}. A slow answer or another 2xx status counts too.`}
          />
          <AppendPathField
            checked={draft.appendPath}
            onCheckedChange={(appendPath) => change({ appendPath })}
          />
          {provider.secret && (
            <SigningField value={draft.signing} onChange={(signing) => change({ signing })} />
          )}
          {draft.signing === 'original' && provider.hasTimestamp && (
            <Callout tone="warn">
              Late retries arrive stale with the original timestamp, and your app may refuse them.
            </Callout>
          )}
          <Field
            label="Event types"
            optional
            error={error('eventTypes')}
            hint="Separated by commas. * stands for any text."
          >
            <Input mono placeholder="All" {...form.text('eventTypes')} />
          </Field>
          <fieldset className="grid gap-x-4 gap-y-2 sm:grid-cols-2">
            <legend className="mb-1.5 font-medium">Also forward</legend>
            {FORWARD_EXTRAS.map((extra) => (
              <Checkbox
                key={extra}
                {...EXTRAS[extra]}
                checked={draft.include.includes(extra)}
                onCheckedChange={(isOn) =>
                  change({
                    include: FORWARD_EXTRAS.filter((each) =>
                      each === extra ? isOn : draft.include.includes(each),
                    ),
                  })
                }
              />
            ))}
          </fieldset>
          <div className="grid gap-4 sm:grid-cols-[2fr_1fr]">
            <Field
              label="Waits between attempts"
              optional
              error={error('retrySeconds')}
              hint="Left empty, it retries for at least a day. “none” never retries."
            >
              <Input placeholder={writeWaits(retrySchedule(provider))} {...form.text('waits')} />
            </Field>
            <Field
              label="Requests at once"
              optional
              error={error('concurrency')}
              hint="1 sends first attempts in order."
            >
              <Input
                inputMode="numeric"
                placeholder={String(DEFAULT_CONCURRENCY)}
                {...form.text('concurrency')}
              />
            </Field>
          </div>
        </>
      )}
    </SettingsCard>
  )
}
