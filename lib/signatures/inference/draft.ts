import type { Scheme } from '../scheme/scheme'

/** What a sender may have signed, before the secret is added. */
export interface Draft {
  text: string
  /** Called only for a draft that gave the signature, and before the next one is made. */
  describe: () => Pick<Scheme, 'message' | 'fields' | 'timestamp'>
}

/** Drafts of one style that are about as likely. */
export interface DraftGroup {
  /** Each step of cost makes a draft half as likely. The search takes the cheapest first. */
  cost: number
  separator: string
  /** What stands between a name and its value. Null if only values are signed. */
  equals: string | null
  /** The drafts hold the secret between their values, so none is added around them. */
  holdsSecret?: boolean
  drafts: () => Iterable<Draft>
}

// prettier-ignore
export const SEPARATOR_COSTS = Object.entries({
  '': 0, '|': 0, '&': 1, ':': 1, ';': 2, ',': 2, '.': 3, '-': 3, '\n': 3, '~': 3,
  '#': 4, _: 4, ' ': 4, '*': 5, '+': 5, '^': 5, '/': 5, '||': 5, '::': 5, $: 6, '!': 6, '@': 6, '\r\n': 6, '\t': 6,
})

/** Less than the full logarithm, so that long messages in a usual style come before short ones in an odd style. */
export const costOfCount = (count: number): number => Math.round(0.75 * Math.log2(count))
