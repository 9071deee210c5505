import { clip } from '@/lib/signatures/providers/clip'
import { parseTimestamp } from '@/lib/signatures/scheme/timestamp'
import { MAX_LONG_SHOT_BYTES } from '../combinations'
import { SIGNED, type SearchedKind } from '../fault'
import { hasField } from '../pieces'

type Form = [cost: number, words: string, text: string]

const MAX_DATE_MS = 8.64e15

/** The time that a text stands for, in whichever unit or form it is written. */
export function readAnyTime(text: string): number | null {
  const digits = /^(\d{9,19})(\.\d+)?$/.exec(text)?.[1]
  if (digits) return (Number(text) * 1000) / 1000 ** Math.max(Math.round((digits.length - 10) / 3), 0)
  const ms = parseTimestamp(text, 'iso') ?? (text.endsWith(' GMT') ? Date.parse(text) : NaN)
  return Math.abs(ms) < MAX_DATE_MS ? ms : null
}

export const looksLikeTime = (text: string): boolean => readAnyTime(text.trim()) !== null

function* formsOf(ms: number, text: string): Generator<Form> {
  const seconds = Math.floor(ms / 1000)
  const iso = new Date(ms).toISOString()
  yield [1, 'in seconds', String(seconds)]
  yield [1, 'in milliseconds', String(Math.round(ms))]
  yield [2, 'in milliseconds, cut to whole seconds', `${seconds}000`]
  yield [2, 'in seconds, rounded up', String(Math.ceil(ms / 1000))]
  yield [2, 'in seconds with a fraction', String(ms / 1000)]
  yield [3, 'in seconds with a fraction', (ms / 1000).toFixed(3)]
  yield [5, 'in seconds with a fraction', (ms / 1000).toFixed(6)]
  yield [3, 'as a floating-point number', `${text}.0`]
  yield [4, 'as a floating-point number', `${seconds}.0`]
  yield [3, 'in microseconds', `${Math.round(ms)}000`]
  yield [4, 'in nanoseconds', `${Math.round(ms)}000000`]
  yield [4, 'divided by 1000', String(Math.floor(seconds / 1000))]
  yield [2, 'as an ISO date', iso]
  for (const date of new Set([
    iso.slice(0, 19),
    `${iso.slice(0, 19)}.000`,
    iso.slice(0, 23),
    `${iso.slice(0, 23)}000`,
  ])) {
    const extra = date.length === 19 ? 0 : 2
    yield [2 + extra, 'as an ISO date', `${date}Z`]
    for (const zone of ['+00:00', '']) {
      yield [3 + extra, 'as an ISO date', date + zone]
      yield [4 + extra, 'as a date', date.replace('T', ' ') + zone]
    }
  }
  yield [4, 'as an HTTP date', new Date(ms).toUTCString()]
  yield [5, 'as a date of digits only', iso.slice(0, 19).replace(/\D/g, '')]
  yield [
    5,
    'as a JavaScript date',
    iso.replace(/.*/, () =>
      new Date(ms)
        .toUTCString()
        .replace(/^(\w+), (\d+) (\w+) (.*) GMT$/, '$1 $3 $2 $4 GMT+0000 (Coordinated Universal Time)'),
    ),
  ]
  yield [5, 'in quotes', `"${text}"`]
  yield [5, 'as Python prints bytes', `b'${text}'`]
}

export const messageTimestamp: SearchedKind = {
  code: 'message_timestamp',
  area: 'message',
  step: 'timestamp',
  label: 'the timestamp in another unit or form',
  summary: (detail, subject) => `${SIGNED[subject]} the timestamp ${detail}.`,
  fix: {
    request: 'Make the sender sign the timestamp exactly as it sends it.',
    app: 'Put the timestamp into the message as the text that arrived. Do not parse it, convert it or read the clock.',
  },
  *generate({ start: { timestamp: text, pieces, body }, scheme, subject, input: { atMs } }) {
    const ms = text === undefined ? null : readAnyTime(text)
    if (text === undefined || ms === null) return
    const isSigned = hasField(pieces, 'timestamp')
    const seen = new Set([text])
    const forms = [...formsOf(ms, text)]
    if (scheme.timestamp?.entry) forms.push([3, 'with its label', scheme.timestamp.entry + text])
    const step = /^\d{13}$/.test(text) ? 1 : 1000
    for (let offset = -5; offset <= 5; offset++) {
      const cost = Math.abs(offset) < 2 ? 4 : 6
      forms.push([cost, 'from a second reading of the clock', String(Math.floor(ms / step) + offset)])
      if (subject === 'app')
        forms.push([cost, 'from its own clock', String(Math.floor(atMs / step) + offset)])
    }
    // Seconds have lost the milliseconds. Those of the arrival are the likeliest, and the rest are long shots.
    const second = Math.floor(ms / 1000) * 1000
    if (step === 1000 && atMs >= second && atMs < second + 1000) forms.push(...formsOf(atMs, text))
    const guessesMs = isSigned && step === 1000 && body.length <= MAX_LONG_SHOT_BYTES
    for (let lost = 1; guessesMs && lost < 1000; lost++) {
      forms.push([scheme.timestamp?.unit === 's' ? 9 : 7, 'in milliseconds', String(second + lost)])
      forms.push([9, 'as an ISO date', new Date(second + lost).toISOString()])
    }
    for (const [cost, words, timestamp] of forms) {
      if (seen.has(timestamp) || (!isSigned && cost > 1)) continue
      seen.add(timestamp)
      yield {
        cost,
        detail: `${words} (${timestamp}), not as it was sent (${clip(text, 40)})`,
        set: { timestamp },
      }
    }
  },
}
