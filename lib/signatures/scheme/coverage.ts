import type { Scheme } from './scheme'
import { placeholdersOf } from './template'

export interface Coverage {
  body: 'whole' | 'part' | 'none'
  timestamp: boolean
  url: boolean
}

const cache = new WeakMap<Scheme, Coverage>()

function measure(scheme: Scheme): Coverage {
  const fields = new Set(placeholdersOf(scheme.message).map(({ field }) => field))
  const isWhole =
    fields.has('body') || fields.has('plaintext') || fields.has('sortedForm') || !!scheme.bodyDigest
  const timestampInBody = (scheme.timestamp?.json ?? scheme.timestamp?.form) !== undefined
  const timestampHeader = scheme.timestamp?.header?.toLowerCase()
  return {
    body: isWhole ? 'whole' : fields.has('json') || fields.has('form') ? 'part' : 'none',
    timestamp:
      fields.has('timestamp') ||
      (isWhole && timestampInBody) ||
      placeholdersOf(scheme.message).some(
        ({ field, name }) => field === 'header' && name.toLowerCase() === timestampHeader,
      ),
    url: fields.has('url') || fields.has('host') || fields.has('path'),
  }
}

/** What a scheme's signature vouches for. */
export function coverageOf(scheme: Scheme): Coverage {
  const coverage = cache.get(scheme) ?? measure(scheme)
  cache.set(scheme, coverage)
  return coverage
}
