// Dumps that print text without quotes. A value ends where the next key seems to start.
import type { Cursor } from './cursor'
import { phpArray, type Entry, type Value } from './value'

export const PRINT_R_START = /(Array|[\w\\]{1,100} Object)\s{1,400}\((?=\s)/y
export const GO_MAP_START = /map\[(?!string\]|")/y
export const JAVA_MAP_START = /[[{](?=[\w.-]{1,100}=(?!>))/y

/** Neither JSON in a text, nor an IPv6 address. */
const LIST_START = /\[(?![{\s]{1,9}"|[\da-f:]{2,40}\]:)/y
const PRINT_R_KEY = /\[([^\]\n]{0,200})\] =>[ ]?/y
const PRINT_R_END = /\r?\n(?= {0,400}(?:\[[^\]\n]{0,200}\] =>|\)[ \r]{0,9}(?:\n|$)))|$/g

/** PHP's print_r. */
export function readPrintR(cursor: Cursor, depth: number): Value {
  const isArray = cursor.take(PRINT_R_START)?.[1] === 'Array'
  const entries: Entry[] = []
  while (!cursor.isBroken) {
    cursor.skipBlanks()
    if (cursor.take(/\)/y)) break
    const key = cursor.take(PRINT_R_KEY)?.[1]
    if (key === undefined || !cursor.hasRoom(depth)) entries.push(['', cursor.breakOff()])
    else if (cursor.peek(PRINT_R_START)) entries.push([key, readPrintR(cursor, depth + 1)])
    else {
      const end = cursor.peek(PRINT_R_END)?.index ?? cursor.text.length
      entries.push([key, { kind: 'bare', text: cursor.text.slice(cursor.position, end) }])
      cursor.position = end
    }
  }
  return isArray ? phpArray(entries) : { kind: 'map', entries }
}

interface Syntax {
  mapStart: RegExp
  key: RegExp
  /** What stands between two entries of a map, with the next key in sight. */
  beforeKey: RegExp
  /** Between two maps in a list. Text is not split, since a header's value has spaces and commas. */
  beforeItem: RegExp
}

export const GO: Syntax = {
  mapStart: GO_MAP_START,
  key: /([^\s:[\]]{1,200}):/y,
  beforeKey: /\s{1,400}(?=[\w.-]{1,200}:(?!\/\/))/y,
  beforeItem: / (?=map\[)/y,
}
export const JAVA: Syntax = {
  mapStart: JAVA_MAP_START,
  key: /([\w.-]{1,100})=/y,
  // morgan-body ends each header with a semicolon, which values such as Content-Type's hold too.
  beforeKey: /,\s{1,400}(?=[\w.-]{1,100}=)|;(?=\]|(?:\w{1,40}-[\w-]{1,60}|host|accept|connection)=)/y,
  beforeItem: /, (?=\{)/y,
}

/** Text up to the separator, or to a closing bracket that it did not open. */
function readText(cursor: Cursor, separator: RegExp): Value {
  const start = cursor.position
  for (let open = 0; !cursor.isAtEnd; cursor.position++) {
    const character = cursor.text.charAt(cursor.position)
    if (character === '[' || character === '{') open++
    else if (character === ']' || character === '}') {
      if (open-- === 0) break
    } else if (open === 0 && (character === '\n' || cursor.peek(separator))) break
  }
  return { kind: 'bare', text: cursor.text.slice(start, cursor.position) }
}

/** Go's `map[key:value]` and Java's `{key=value}`. */
export function readUnquotedMap(cursor: Cursor, syntax: Syntax, depth: number, isMap = true): Value {
  if (isMap) cursor.take(syntax.mapStart)
  else cursor.position++
  const separator = isMap ? syntax.beforeKey : syntax.beforeItem
  const entries: Entry[] = []
  while (!cursor.isBroken) {
    cursor.skipBlanks()
    if (cursor.take(/[\]}]/y)) break
    const key = isMap ? cursor.take(syntax.key)?.[1] : ''
    const start = cursor.position
    if (key === undefined || cursor.isAtEnd || !cursor.hasRoom(depth)) entries.push(['', cursor.breakOff()])
    else if (cursor.peek(LIST_START)) entries.push([key, readUnquotedMap(cursor, syntax, depth + 1, false)])
    else if (cursor.peek(syntax.mapStart)) entries.push([key, readUnquotedMap(cursor, syntax, depth + 1)])
    else entries.push([key, readText(cursor, separator)])
    if (!cursor.take(separator) && !isMap && cursor.position === start) cursor.breakOff()
  }
  return { kind: isMap ? 'map' : 'list', entries }
}
