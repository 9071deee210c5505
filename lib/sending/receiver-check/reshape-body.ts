import { applyEdits, format } from 'jsonc-parser'

/** Rewrites a sample's body. */
export type Shape = (body: string) => string

const EXTRA_FIELD = 'hookproof_probe'
/** Two, three and four bytes a character, and an accent that Unicode normalisation would merge. */
const NON_ASCII = 'Çağrı Müller, 東京, cafe\u0301 ✓ 🙂'
const ESCAPES = String.raw`caf\u00e9 \u00C7 \u0041 a\/b/c <&>`
const TOKEN = /"(?:[^"\\]|\\.)*"|[^\s",:[\]{}]+|\S/g

export const isJson = (body: string): boolean => /^\s*[[{]/.test(body)

function plainToken(token: string): string {
  if (token.startsWith('"')) return token.normalize('NFD').replace(/[^ -~]/g, '')
  // It stays a fraction, for handlers that check types, but one that every language writes alike.
  return /\.\d*0$/.test(token) ? token.replace(/0$/, '5') : token
}

export const asSent: Shape = (body) => body

/** What survives the most usual kinds of damage, so that each other shape tests one thing only. */
export const plain: Shape = (body) =>
  isJson(body) ? (body.match(TOKEN) ?? []).map(plainToken).join('') : body

function withField(body: string, json: string, form: string): string {
  return isJson(body)
    ? body.replace('{', () => `{"${EXTRA_FIELD}":${json},`)
    : `${body}&${EXTRA_FIELD}=${form}`
}

const withText = (body: string, text: string): string =>
  withField(body, `"${text}"`, encodeURIComponent(text))

const indent: Shape = (body) =>
  applyEdits(body, format(body, undefined, { tabSize: 2, insertSpaces: true, eol: '\n' }))

const mixLineEnds: Shape = (body) => indent(body).replace(/\n(?!.*$)/g, '\r\n')

export const withUnknownField: Shape = (body) => withText(plain(body), 'unknown')

export interface Variation {
  shape: Shape
  /** It tests how the bytes are spelled, which matters only where they are signed. */
  isSpelling?: boolean
  isJsonOnly?: boolean
  addsField?: boolean
}

export const VARIATIONS = {
  indented: { shape: (body) => indent(plain(body)), isSpelling: true, isJsonOnly: true },
  line_ends: { shape: (body) => mixLineEnds(plain(body)), isSpelling: true, isJsonOnly: true },
  whitespace: { shape: (body) => ` ${plain(body)}\n`, isSpelling: true, isJsonOnly: true },
  escapes: {
    shape: (body) => withField(plain(body), `"${ESCAPES}"`, 'a%20b+c%2fd%2F%7e*%41'),
    isSpelling: true,
    addsField: true,
  },
  non_ascii: { shape: (body) => withText(plain(body), NON_ASCII), addsField: true },
  numbers: {
    shape: (body) => withField(plain(body), '[4000.0,1.50]', ''),
    isSpelling: true,
    isJsonOnly: true,
    addsField: true,
  },
  // Past the 64 KiB that a socket gives at once, and below the 100 KB that Express takes by default.
  large: {
    shape: (body) => withText(plain(body), '🙂東'.repeat(12_800)),
    isSpelling: true,
    isJsonOnly: true,
    addsField: true,
  },
} satisfies Record<string, Variation>
