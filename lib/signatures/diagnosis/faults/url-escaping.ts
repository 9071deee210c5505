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
