import type { ReactNode } from 'react'
import { Field, formatDuration, Select } from '@/components/ui'
import type { EndpointView } from '@/lib/contract/endpoint'
import { SettingsCard } from './settings-card'
import { useSettings } from './use-settings'

const HOUR_SECONDS = 3600
const USUAL_SECONDS = [0.25, 1, 3, 6, 12, 24, 72, 168].map((hours) => hours * HOUR_SECONDS)

export function SilenceCard({ endpoint }: { endpoint: EndpointView }): ReactNode {
  const { expectEverySeconds } = endpoint
  const form = useSettings(endpoint, { seconds: String(expectEverySeconds ?? '') }, ({ seconds }) => ({
    expectEverySeconds: seconds ? Number(seconds) : null,
  }))
  // The API and the config file can set any other time.
  const choices = [...new Set(USUAL_SECONDS.concat(expectEverySeconds ?? []))].sort((a, b) => a - b)
  return (
    <SettingsCard
      form={form}
      title="Silence"
      description="A webhook that is switched off, or a tunnel that is down, causes no failure that Hookproof can see."
    >
      <Field
        label="Open an incident after"
        hint="Pick longer than your quietest night or weekend."
        error={form.fieldError('expectEverySeconds')}
        className="sm:w-1/2 sm:pr-2"
      >
        <Select {...form.text('seconds')}>
          <option value="">Never</option>
          {choices.map((seconds) => (
            <option key={seconds} value={seconds}>
              {formatDuration(seconds * 1000)} without a valid delivery
            </option>
          ))}
        </Select>
      </Field>
    </SettingsCard>
  )
}
