import type { Kind } from '../fault'

const timeKind = (code: string, fix: string, verb = 'is '): Kind => ({
  code,
  area: 'time',
  summary: (detail) => `The timestamp ${verb}${detail}.`,
  fix: { request: fix, app: fix },
})

export const timeStale = timeKind(
  'time_stale',
  'Check both clocks. If the request was held up or sent again on purpose, widen the tolerance.',
)
export const timeClock = timeKind(
  'time_clock',
  'One clock is wrong: synchronise this server’s, and the sender’s, with NTP.',
)
export const timeZone = timeKind(
  'time_zone',
  'One side takes local time for UTC: mend its clock or time zone.',
)
export const timeLate = timeKind('time_retry', 'Widen the tolerance to cover the provider’s retries.')
export const timeReplay = timeKind(
  'time_replay',
  'This is a copy of an earlier request. If you replayed it, sign it afresh; if not, it was rightly refused.',
)
export const timeUnit = timeKind(
  'time_unit',
  'Make the sender use the scheme’s unit, or set the unit in a custom scheme.',
  '',
)

export const TIME_KINDS = [timeStale, timeClock, timeZone, timeLate, timeReplay, timeUnit]
