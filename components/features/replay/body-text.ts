import { diffArrays } from 'diff'
import { applyEdits, format } from 'jsonc-parser'
import { decodeUtf8 } from '@/lib/wire/text/decode-text'

const LINE_END = /\r\n|\r|\n/g

/** The body as text, byte-order mark included. Null if a text field would damage it. */
export function toText(bytes: Uint8Array): string | null {
  const text = decodeUtf8(bytes)
  return text === undefined || text.includes('\0') ? null : text
}

/** What a textarea makes of a text. */
export const asTyped = (text: string): string => text.replace(LINE_END, '\n')

/** Undoes what the textarea did: a line keeps its own end, and a new one ends like the line before. */
export function restoreLineEnds(original: string, typed: string): string {
  if (!original.includes('\r')) return typed
  const ends = original.match(LINE_END) ?? []
  const lines = typed.split('\n')
  const changes = diffArrays(original.split(LINE_END), lines, { maxEditLength: 500 })
  const newEnds: (string | undefined)[] = []
  let oldLine = 0
  let changeStart = 0
  for (const { added, removed, count } of changes ?? []) {
    if (removed) {
      oldLine += count
      continue
    }
    // An added line takes the end of the line that it replaces, or else of the line before it.
    for (let n = 0; n < count; n++)
      newEnds.push(ends[added ? Math.min(changeStart + n, oldLine - 1) : oldLine + n])
    if (!added) oldLine += count
    changeStart = oldLine
  }
  return lines.map((line, n) => (n < lines.length - 1 ? line + (newEnds[n] ?? ends[0]) : line)).join('')
}

/** Changes only the space between tokens, so `4000.0` and long ids stay as they are. */
export const indentJson = (text: string): string =>
  applyEdits(text, format(text, undefined, { tabSize: 2, insertSpaces: true, eol: '\n' }))
