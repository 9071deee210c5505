import { createSavedStore } from './create-store'

/** `on` while personal data is masked for screen sharing. */
export const masking = createSavedStore('mask')

const zone = createSavedStore('zone')

export type TimeZone = 'local' | 'utc'

const toZone = (saved: string): TimeZone => (saved === 'utc' ? 'utc' : 'local')

/** The zone of every time on screen. A component that formats a time itself calls `use`, to follow a change. */
export const timeZone = {
  get: (): TimeZone => toZone(zone.get()),
  set: (next: TimeZone): void => zone.set(next),
  use: function useTimeZone(): TimeZone {
    return toZone(zone.use())
  },
}

export const TIME_ZONES = [
  { value: 'local', label: 'Local' },
  { value: 'utc', label: 'UTC' },
] as const
