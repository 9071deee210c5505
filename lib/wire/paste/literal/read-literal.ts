// One tolerant reader for JSON and for values as JavaScript, Python, PHP, Ruby, Go and Java print them.
import type { Cursor } from './cursor'
import { readBuffer, readCountedString, readString, STRING_START } from './read-string'
import {
  GO,
  GO_MAP_START,
  JAVA,
  JAVA_MAP_START,
  PRINT_R_START,
  readPrintR,
  readUnquotedMap,
} from './read-unquoted'
import { isContainer, phpArray, type Entry, type Value } from './value'

const TYPE_NAMES = [
  /\[(?:Object: null prototype|Object: null prototype\] \[\w{1,40})\] /, // Node
  /\(object\) array ?|array ?(?=\((?!\d{1,9}\) \{))|array:\d{1,9} |object\([\w\\]{1,100}\)#\d{1,9} \(\d{1,9}\) /, // PHP
  /(?:map\[string\]|\[\]){1,3}(?:interface \{\}|[\w.]{1,40})|map(?=\[")/, // Go
  /#?<[\w:.]{1,100} ?(?=[{(])/, // <QueryDict: {…}>, #<ActionController::Parameters {…}>
  /[A-Za-z][\w.]{0,60}\(\d{1,9}\) (?:\[Uint8Array\] )?(?=[{[])/, // Map(2) {…}, array(2) {…}
  /(?:_?[A-Z][\w\\]{0,100} (?:\[\w{1,40}\] )?(?=\{)|&?[A-Za-z][\w.]{0,60}(?=[{(]))/, // Headers {…}, dict(…)
]
const OPENING = new RegExp(
  `(?:<ref \\*\\d{1,9}> )?(${TYPE_NAMES.map(({ source }) => source).join('|')})?([{[(])`,
  'y',
)
const COUNTED_STRING = /string\((\d{1,9})\) "/y
const BUFFER = /<Buffer ?/y
const LEFT_OUT =
  /\[(?:Object|Array|Object: null prototype|Circular(?: \*\d{1,9})?)\](?! [{[])|\.\.\.(?: \d{1,12} more items?)?|\xe2\x80\xa6\d{0,9}|\xe2\x96\xb6/y
const NUMBER = /-?(?:0x[\da-f]{1,16}|\d[\d.]{0,400}(?:e[+-]?\d{1,4})?)(?=[\s,\]})])/iy
const BARE_KEY =
  /(?:\[(?:"([^"\n]{0,200})"[^\]\n]{0,100}|(\d{1,9}|Symbol\([^)\n]{0,100}\)))\]|[:#+]?([\w$.-]{1,200}))(?: ?=>|:(?!:|\/\/)|=)/y
/** What Symfony and Laravel print after an opening bracket: the object's number, an arrow and the place in the code. */
const DUMP_REMARKS = /(?:#\d{1,9} ?)?(?:\xe2\x96\xbc)?(?: \/\/ [^\n]{0,300})?/y
const CLOSERS: Record<string, string> = { '{': '}', '[': ']', '(': ')' }

/** Whether a string, a buffer or a bracket starts here. */
export function startsLiteral(cursor: Cursor): boolean {
  return [STRING_START, OPENING, PRINT_R_START, GO_MAP_START, COUNTED_STRING, BUFFER].some((pattern) =>
    cursor.peek(pattern),
  )
}

/** A keyword, or an object that prints as `<Socket fd=5, family=2>`, up to the end of its entry. */
function readBare(cursor: Cursor): Value {
  const { text, position: start } = cursor
  for (let open = 0; !cursor.isAtEnd; cursor.position++) {
    const character = text.charAt(cursor.position)
    if (character === '\n' || (character === ',' && open === 0)) break
    if ('<[{('.includes(character)) open++
    else if (character === '>') {
      if (open > 0 && text[cursor.position - 1] !== '=') open--
      if (open === 0 && cursor.peek(/>:/y))
        return { kind: 'bare', text: text.slice(start, ++cursor.position) }
    } else if (']})'.includes(character) && open-- === 0) break
  }
  if (cursor.position === start) return cursor.breakOff()
  return { kind: 'bare', text: text.slice(start, cursor.position).replace(/[ \r]$/, '') }
}

function readEntry(cursor: Cursor, depth: number): [key: string | undefined, value: Value] {
  const bareKey = cursor.take(BARE_KEY)
  if (bareKey) return [bareKey[1] ?? bareKey[2] ?? bareKey[3], readValue(cursor, depth)]
  const first = readValue(cursor, depth)
  if (isContainer(first) || cursor.isBroken || !cursor.take(/\s{0,9}(?:=>|:)/y)) return [undefined, first]
  return [first.text, readValue(cursor, depth)]
}

function readContainer(cursor: Cursor, typeName: string, opener: string, depth: number): Value {
  const entries: Entry[] = []
  let hasKeys = false
  let hasComma = false
  cursor.take(DUMP_REMARKS)
  while (!cursor.isBroken) {
    cursor.skipBlanks()
    if (cursor.text[cursor.position] === CLOSERS[opener]) {
      cursor.position++
      break
    }
    const [key, value] = readEntry(cursor, depth + 1)
    hasKeys ||= key !== undefined
    // Spring lists a header's further values without its name.
    entries.push([key ?? entries.at(-1)?.[0] ?? '', value])
    if (cursor.isBroken) break
    cursor.skipBlanks()
    if (cursor.take(/,/y)) hasComma = true
    else if (value.kind === 'bare' && !/^[-\d]/.test(value.text) && !cursor.peek(/[\]})["':]/y))
      entries.push(['', cursor.breakOff()])
  }
  if (typeName.includes('<')) cursor.take(/(?: permitted: \w{4,5})?>/y)
  if (typeName.startsWith('array')) return phpArray(entries)
  if (hasKeys) return { kind: 'map', entries }
  // A call such as Headers({…}) or int(5) stands for its argument.
  const [only] = entries
  if (opener === '(' && only && entries.length === 1 && !hasComma) return only[1]
  const isEmptyMap = !only && (typeName.includes('object') || (opener === '{' && !typeName.startsWith('[]')))
  return { kind: isEmptyMap ? 'map' : 'list', entries }
}

/** Reads as far as it can. Where it cannot go on, the value has a `cut`, and the cursor is broken. */
export function readValue(cursor: Cursor, depth = 0): Value {
  cursor.skipBlanks()
  if (!cursor.hasRoom(depth)) return cursor.breakOff()
  if (cursor.peek(STRING_START)) return readString(cursor, depth > 0)
  const number = cursor.take(NUMBER)
  if (number) return { kind: 'bare', text: number[0] }
  const leftOut = cursor.take(LEFT_OUT)
  if (leftOut) return { kind: 'cut', text: leftOut[0] }
  const counted = cursor.take(COUNTED_STRING)
  if (counted) return readCountedString(cursor, Number(counted[1]))
  if (cursor.take(BUFFER)) return readBuffer(cursor)
  if (cursor.peek(PRINT_R_START)) return readPrintR(cursor, depth)
  if (cursor.peek(GO_MAP_START)) return readUnquotedMap(cursor, GO, depth)
  if (cursor.peek(JAVA_MAP_START)) return readUnquotedMap(cursor, JAVA, depth)
  // Node's [Function: next] and [Getter] are no lists.
  const opening = cursor.peek(/\[[A-Z]\w{1,40}(?:\]|: (?!null prototype))/y) ? null : cursor.take(OPENING)
  return opening ? readContainer(cursor, opening[1] ?? '', opening[2] ?? '', depth) : readBare(cursor)
}

const LANGUAGES: [string, RegExp][] = [
  ['PHP', /^(?:Array\s|array\b|\(object\)|object\(|[\w\\]+ (?:Object\s|\{#))/],
  ['Go', /^(?:map\[|&?http\.)/],
  ['Ruby', /^\{\s*(?:"[^"]*"|:\w+) ?=>/],
  ['Java', /^[[{][\w.-]+(?:=|:")/],
  ['JSON', /^(?:\w+ )?[[{\s]+"/],
  ['Python', /^(?:<?\w+\(|\{['"]|\[\()/],
]

/** Who printed this, by the looks of its start. */
export function languageOf(source: string): string {
  const start = source.slice(0, 200)
  return LANGUAGES.find(([, pattern]) => pattern.test(start))?.[0] ?? 'JavaScript'
}
