import { MASK } from '@/lib/deliveries/store/stored-headers'
import type { HeaderPair } from '@/lib/wire/request'

/** Anything shorter would blot out ordinary text. */
const MIN_LENGTH = 6

export interface Readable {
  url: string
  requestHeaders: HeaderPair[]
  responseHeaders: HeaderPair[]
  responseBody: Buffer
}

/** As a URL, PHP's JSON and .NET's JSON write it. */
const spellingsOf = (value: string): string[] => [
  value,
  encodeURIComponent(value),
  value.replaceAll('/', '\\/'),
  value.replaceAll('+', '\\u002B'),
]

/** Masks each value wherever it stands, since an app may echo the request in its answer. */
export function redact(
  { url, requestHeaders, responseHeaders, responseBody }: Readable,
  values: string[],
): Readable {
  const spellings = [...new Set(values.filter(({ length }) => length >= MIN_LENGTH).flatMap(spellingsOf))]
  const mask = (text: string, sign = MASK): string =>
    spellings.reduce((masked, spelling) => masked.replaceAll(spelling, sign), text)
  const maskAll = (headers: HeaderPair[]): HeaderPair[] => headers.map(([name, value]) => [name, mask(value)])
  return {
    url: mask(url),
    requestHeaders: maskAll(requestHeaders),
    responseHeaders: maskAll(responseHeaders),
    responseBody: Buffer.from(
      mask(responseBody.toString('latin1'), Buffer.from(MASK).toString('latin1')),
      'latin1',
    ),
  }
}
