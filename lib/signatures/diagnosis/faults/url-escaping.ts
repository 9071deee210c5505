export interface Escaper {
  name: string
  /** Takes bytes, one character each. */
  escape: (bytes: string) => string
}

function escaper(name: string, unsafe: RegExp, space: string, isLower = false): Escaper {
  const percent = (byte: string): string => {
    const digits = byte.charCodeAt(0).toString(16).padStart(2, '0')
    return byte === ' ' ? space : `%${isLower ? digits : digits.toUpperCase()}`
  }
  return { name, escape: (bytes) => bytes.replace(unsafe, percent) }
}

/** How the usual libraries escape a name or a value in a form or a query. */
export const ESCAPERS: Escaper[] = [
  escaper('URLSearchParams or Java', /[^\w*.-]/g, '+'),
  escaper('encodeURIComponent or Node’s querystring', /[^\w!'()*.~-]/g, '%20'),
  escaper('RFC 3986, as in qs or rawurlencode', /[^\w.~-]/g, '%20'),
  escaper('Python or Go', /[^\w.~-]/g, '+'),
  escaper('PHP', /[^\w.-]/g, '+'),
  escaper('.NET’s HttpUtility', /[^\w!()*.-]/g, '+', true),
  escaper('.NET’s WebUtility', /[^\w!()*.-]/g, '+'),
  escaper('jQuery', /[^\w!'()*.~-]/g, '+'),
  escaper('Python’s quote', /[^\w./~-]/g, '%20'),
  escaper('Java, with %20 for spaces', /[^\w*.-]/g, '%20'),
  escaper('RFC 3986 in lower case', /[^\w.~-]/g, '%20', true),
  escaper('URLSearchParams in lower case', /[^\w*.-]/g, '+', true),
  escaper('encodeURI', /[^\w!#$&'()*+,./:;=?@~-]/g, '%20'),
  { name: 'no escaping at all', escape: (bytes) => bytes },
]

export const unescapeBytes = (text: string): string =>
  text
    .replaceAll('+', ' ')
    .replace(/%([\da-f]{2})/gi, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)))

/** One name or value of a URL, decoded and escaped anew. */
export function reescape(text: string, escape: Escaper['escape']): string {
  return Buffer.from(escape(unescapeBytes(Buffer.from(text).toString('latin1'))), 'latin1').toString()
}

/** An escaped character, with all its bytes, or a mark that may stand bare. */
const ESCAPABLE = /%[0-7][\da-f]|%[c-f][\da-f](?:%[89ab][\da-f])+|[!$'()*+,:;@[\]|~]/gi
const MAX_MIXED_CHARACTERS = 6

function otherSpelling(character: string): string {
  if (character.length === 1) return `%${character.charCodeAt(0).toString(16).toUpperCase()}`
  return Buffer.from(unescapeBytes(character), 'latin1').toString()
}

/** The URL with some characters of its path and query escaped or unescaped: each alone, all, and any mix of a few. */
export function* escapingsOf(url: string): Generator<[cost: number, url: string]> {
  const [, origin = '', target = ''] = /^([a-z]+:\/\/[^/?#]*)(.*)$/is.exec(url) ?? []
  const characters = [...new Set(target.match(ESCAPABLE))]
  const escaped = characters.filter(({ length }) => length > 1)
  const mixed = [...escaped, ...characters.filter(({ length }) => length === 1)].slice(
    0,
    MAX_MIXED_CHARACTERS,
  )
  const sets: [number, string[]][] = [
    [2, escaped],
    // What RFC 3986 allows bare in a query, as browsers and Java's URI leave it.
    [2, escaped.filter((one) => /^[!$'()*,/:;?@]$/.test(otherSpelling(one)))],
    ...characters.slice(0, 32).map((one): [number, string[]] => [3, [one]]),
  ]
  for (let mask = 1; mask < 2 ** mixed.length; mask++)
    sets.push([5, mixed.filter((_, at) => (mask >> at) & 1)])
  const seen = new Set([target])
  for (const [cost, chosen] of sets) {
    const respelt = target.replace(ESCAPABLE, (one) => (chosen.includes(one) ? otherSpelling(one) : one))
    if (!seen.has(respelt)) yield [cost, origin + respelt]
    seen.add(respelt)
  }
}
