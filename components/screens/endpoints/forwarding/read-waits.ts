import { invalidField } from '@/components/ui/api-error'
import { UNIT_SECONDS } from '@/lib/time'

const WAIT = /^(\d+(?:\.\d+)?) ?(?:(s|secs?|seconds?)|(m|mins?|minutes?)|(h|hrs?|hours?)|(d|days?))?$/

/** `30 s, 5 min, 1 h` in seconds. Empty leaves the provider's schedule, and `none` means no retry. */
export function readWaits(text: string): number[] | undefined {
  const typed = text
    .trim()
    .toLowerCase()
    .replace(/[^\S\n]+/g, ' ')
  if (typed === '') return undefined
  if (typed === 'none') return []
  return typed
    .split(/[,;\n]| (?=\d)/)
    .map((part) => part.trim())
    .filter(Boolean)
    .map((part) => {
      const [, amount, , min, h, d] = WAIT.exec(part) ?? []
      if (amount)
        return Math.round(Number(amount) * UNIT_SECONDS[d ? 'd' : h ? 'h' : min ? 'min' : 's'] * 1000) / 1000
      throw invalidField('forward.retrySeconds', `"${part}" is not a wait. Write them like 30 s, 5 min, 1 h.`)
    })
}

export function writeWaits(waits: number[] | undefined): string {
  if (waits?.length === 0) return 'none'
  const write = (seconds: number): string => {
    const [unit, size] = Object.entries(UNIT_SECONDS).find(
      ([, size]) => seconds > 0 && seconds % size === 0,
    ) ?? ['s', 1]
    return `${seconds / size} ${unit}`
  }
  return (waits ?? []).map(write).join(', ')
}
