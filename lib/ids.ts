import { randomInt } from 'node:crypto'

// Digits come quickly only from a small integer, so the random part is made in two halves.
const randomDigits = (): string => digits(randomInt(36 ** 4), 4)
const digits = (value: number, width: number): string => value.toString(36).padStart(width, '0')
let last = { prefix: '', atMs: 0, floor: '' }
let counter = 0

/** Every id made at or after `atMs` sorts at or after this text. */
export const idFloor = (prefix: string, atMs: number): string =>
  `${prefix}_${digits(Math.min(Math.max(Math.floor(atMs), 0), 36 ** 9 - 1), 9)}`

/** Ids sort by time and, within a process, in the order made. So a range of time is a range of ids. */
export function newId(prefix: string, atMs = Date.now()): string {
  counter = atMs === last.atMs ? (counter + 1) % 36 ** 3 : 0
  if (atMs !== last.atMs || prefix !== last.prefix) last = { prefix, atMs, floor: idFloor(prefix, atMs) }
  return last.floor + digits(counter, 3) + randomDigits() + randomDigits()
}

/** When an id was made. */
export const timeOfId = (id: string): number => parseInt(id.slice(id.indexOf('_') + 1).slice(0, 9), 36)
