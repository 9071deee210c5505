import { toBytes, type Json } from './parse-json'
import {
  ANY,
  GO,
  GSON,
  JACKSON,
  JS,
  JSONB,
  mergeAlike,
  NEWTONSOFT,
  once,
  PHP,
  PYTHON,
  TEXT_JSON,
  type Style,
} from './style'
import type { Spellings } from './write-json'

interface Escaping {
  /** Written as \uXXXX. */
  marks?: string
  nonAscii?: boolean
  slash?: boolean
  /** Which escapes have upper-case hex digits. */
  upper?: 'all' | 'marks'
}

const SEPARATORS = '\u2028\u2029'
const SPECIAL = /[^ !#-%(-*,-.0-;?-[\]-_a-~]/g
const SHORT: Record<string, string> = {
  '"': '\\"',
  '\\': '\\\\',
  '\b': '\\b',
  '\f': '\\f',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
}

const KNOWN: [cost: number, writers: number, escaping: Escaping][] = [
  [1, ANY & ~(GO | TEXT_JSON | JACKSON | NEWTONSOFT), {}],
  [1, PYTHON | NEWTONSOFT, { nonAscii: true }],
  [2, PYTHON, { nonAscii: true, marks: '\x7f' }],
  [1, PHP, { nonAscii: true, slash: true }],
  [2, PHP, { nonAscii: true }],
  [2, PHP, { slash: true, marks: SEPARATORS }],
  [2, PHP | GO | GSON | JS | JSONB, { marks: SEPARATORS }],
  [1, GO, { marks: `<>&${SEPARATORS}` }],
  [3, GO, { marks: `<>&\b\f${SEPARATORS}` }],
  [2, GSON, { marks: `<>&='${SEPARATORS}` }],
  [2, JACKSON | TEXT_JSON, { upper: 'all' }],
  [2, JACKSON, { nonAscii: true, upper: 'all' }],
  [2, TEXT_JSON, { nonAscii: true, marks: '<>&\'+`"\x7f', upper: 'all' }],
  [2, NEWTONSOFT, { marks: `\x85${SEPARATORS}` }],
  [3, NEWTONSOFT, { marks: `<>&'"\x85${SEPARATORS}` }],
  ...['<>&\'"', '<>&', '<>'].map((marks): [number, number, Escaping] => [
    3,
    PHP,
    { nonAscii: true, slash: true, marks, upper: 'marks' },
  ]),
]

function* allEscapings(): Generator<[number, number, Escaping]> {
  yield* KNOWN
  for (const marks of [
    '',
    '<>&',
    "<>&'",
    "<>&='",
    '<>&\'"',
    "<>&'+`",
    '<>&\'+`"',
    '<>',
    '&',
    '<',
    '+',
    "'",
  ]) {
    for (const upper of [undefined, 'all', 'marks'] as const) {
      for (const nonAscii of [false, true]) {
        for (const slash of [false, true])
          yield [marks.length > 3 || upper === 'marks' ? 4 : 3, 0, { marks, upper, nonAscii, slash }]
      }
    }
  }
}

function escapeCharacter(character: string, { marks = '', nonAscii, slash, upper }: Escaping): string {
  const isMark = marks.includes(character)
  if (character === '/') return slash ? '\\/' : '/'
  if (!isMark && SHORT[character]) return SHORT[character]
  if (!isMark && character >= ' ' && !(nonAscii && character > '\x7f')) return character
  const digits = character.charCodeAt(0).toString(16).padStart(4, '0')
  return `\\u${upper === 'all' || (upper === 'marks' && isMark) ? digits.toUpperCase() : digits}`
}

/** Says what this escaping does to the characters that the body has. */
function describe(characters: string[], escaping: Escaping): string {
  const escaped = characters.filter(
    (one) => one >= ' ' && escapeCharacter(one, escaping) !== (SHORT[one] ?? one),
  )
  const shown = [
    ...escaped.filter((one) => one < '\x7f').slice(0, 3),
    ...escaped.filter((one) => one > '\xa0' && one < '\ud800').slice(0, 1),
  ]
  if (escaped.length === 0) return 'without optional escapes'
  const examples = shown.map(
    (one) => `${/\p{L}|[!-~]/u.test(one) ? `${one} as ` : ''}${escapeCharacter(one, escaping)}`,
  )
  return `with other escapes${examples.length > 0 ? ` (${examples.join(', ')})` : ''}`
}

/** The ways to escape this body's strings that differ from each other, the body's own first. */
export function stringStylesOf({ scalars, encoding }: Json): Style<() => Spellings>[] {
  const special = scalars.flatMap((token, index) =>
    token.startsWith('"') && token.slice(1, -1).search(SPECIAL) >= 0
      ? { index, token, text: JSON.parse(token) as string }
      : [],
  )
  const characters = [...new Set(special.flatMap(({ text }) => text.match(SPECIAL) ?? []))]
  // Letters outside ASCII are all treated alike, so a few of them tell the escapings apart.
  const telling = [
    ...characters.filter((one) => one <= '\x85' || SEPARATORS.includes(one)),
    ...characters.filter((one) => one > '\x85').slice(0, 32),
  ]
  const candidates = Array.from(allEscapings(), ([cost, writers, value]) => ({
    cost,
    words: '',
    writers,
    value,
  }))
  const distinct = mergeAlike(candidates, ({ value }) =>
    telling.map((one) => escapeCharacter(one, value)).join(),
  )

  const respell = (edit: (one: (typeof special)[number]) => string): Spellings => {
    const spellings: Spellings = new Array<undefined>(scalars.length).fill(undefined)
    const byToken = new Map<string, string>()
    for (const one of special) {
      if (!byToken.has(one.token)) byToken.set(one.token, toBytes(edit(one), encoding))
      spellings[one.index] = byToken.get(one.token)
    }
    return spellings
  }
  const own = { cost: 0, words: '', writers: 0, value: (): Spellings => [] }
  const styles = [own]
  for (const { cost, writers, value: escaping } of distinct) {
    const write = ({ text }: { text: string }): string =>
      `"${text.replace(SPECIAL, (one) => escapeCharacter(one, escaping))}"`
    if (special.every((one) => write(one) === one.token)) own.writers |= writers
    else
      styles.push({ cost, writers, words: describe(characters, escaping), value: once(() => respell(write)) })
  }
  if (own.writers === 0 && styles.length > distinct.length) {
    // The body follows no known rule, so single traits of it are changed and the rest is kept.
    const edits: [string, (escape: string) => string][] = [
      ['with / as \\/', (escape) => (escape === '/' ? '\\/' : escape)],
      ['with \\/ as /', (escape) => (escape === '\\/' ? '/' : escape)],
      [
        'with its escapes in upper case',
        (escape) => escape.replace(/(?<=\\u).+/, (digits) => digits.toUpperCase()),
      ],
      ['with its escapes in lower case', (escape) => escape.toLowerCase()],
    ]
    for (const [words, edit] of edits) {
      styles.push({
        cost: 3,
        writers: 0,
        words,
        value: once(() => respell(({ token }) => token.replace(/\\u.{4}|\\.|\//g, edit))),
      })
    }
  }
  return styles
}
