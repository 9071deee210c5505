import { describeDuration } from '@/lib/time'

const AND = new Intl.ListFormat('en-GB')

export const listOf = (items: string[]): string => AND.format(items)

export const durationOf = (ms: number): string => describeDuration(Math.abs(ms) / 1000)

export const timeOf = (ms: number): string =>
  `${new Date(ms).toISOString().slice(0, 16).replace('T', ' ')} UTC`
