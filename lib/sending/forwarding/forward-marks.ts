import type { StoredDelivery } from '@/lib/deliveries/store/load-delivery'
import type { Runtime } from '@/lib/runtime/runtime'
import { findHeaders, type HeaderPair, withHeader } from '@/lib/wire/request'

const VIA = 'Hookproof-Forward'

export const LOOP_REASON =
  'This is a forward of this Hookproof that came back. Passing it on would make a loop.'

/** The same on every replica. A sender cannot guess it, and so cannot keep an event from being forwarded. */
const ownMark = ({ once, vault }: Runtime): string =>
  once('forward mark', () => vault.derive('forward mark').slice(0, 16))

const marksIn = (headers: HeaderPair[]): string[] =>
  findHeaders(headers, VIA).flatMap((value) => value.split(',').map((mark) => mark.trim()))

/** Whether this Hookproof has forwarded the request before, from any endpoint and through any others. */
export function hasLooped(runtime: Runtime, headers: HeaderPair[]): boolean {
  return marksIn(headers).includes(ownMark(runtime))
}

/** Adds what tells the app about the forward, and what stops a loop. */
export function markForward(
  runtime: Runtime,
  { row }: StoredDelivery,
  headers: HeaderPair[],
  attempt: number,
): HeaderPair[] {
  const marks: HeaderPair[] = [
    ['Hookproof-Attempt', String(attempt)],
    ['Hookproof-Verdict', row.verdict],
    ['Hookproof-Origin', row.origin],
    [VIA, [...marksIn(headers), ownMark(runtime)].join(', ')],
  ]
  return marks.reduce((marked, [name, value]) => withHeader(marked, name, value), headers)
}
