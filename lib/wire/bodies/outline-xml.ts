import { IntList } from './int-list'
import type { Work } from './run-in-slices'

/** An XML text as indented rows, each a stretch of the text itself. */
export interface XmlOutline {
  starts: IntList
  ends: IntList
  depths: IntList
}

const MAX_ROWS = 4_000_000
const SECTIONS = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
] as const

/** Past the tag, comment or run of text at `start`; -1 if it never ends. */
function findTokenEnd(text: string, start: number): number {
  const past = (closer: string, from: number): number => {
    const at = text.indexOf(closer, from)
    return at < 0 ? -1 : at + closer.length
  }
  if (text[start] !== '<') return past('<', start) < 0 ? text.length : past('<', start) - 1
  const section = SECTIONS.find(([opener]) => text.startsWith(opener, start))
  if (section) return past(section[1], start + section[0].length)
  for (let at = start + 1; at > 0 && at < text.length;) {
    const character = text.charAt(at++)
    // The declarations inside a DOCTYPE's brackets become rows of their own.
    if (character === '>' || (character === '[' && text[start + 1] === '!')) return at
    if (character === '"' || character === "'") at = past(character, at)
  }
  return -1
}

/**
 * Indents XML without interpreting it: no entity is expanded and nothing is fetched. An element that holds only
 * text stays on one row. Gives undefined if the tags do not balance.
 */
export function* outlineXml(text: string): Work<XmlOutline | undefined> {
  const outline = { starts: new IntList(), ends: new IntList(), depths: new IntList() }
  const open: { name: string; row: number; hasMarkup: boolean }[] = []
  for (let start = 0, end: number, tokens = 1; start < text.length; start = end, tokens++) {
    if (tokens % 2048 === 0) yield
    end = findTokenEnd(text, start)
    if (end < 0 || outline.starts.length > MAX_ROWS) return undefined
    const token = text.slice(start, end)
    if (!token.trim()) continue

    const [, slash, name] = /^<(\/?)([^\s!?/>][^\s/>]*)/.exec(token) ?? []
    const parent = open.at(-1)
    if (slash) {
      if (!parent || parent.name !== name) return undefined
      open.pop()
      if (!parent.hasMarkup) {
        outline.starts.length = outline.ends.length = outline.depths.length = parent.row + 1
        outline.ends.set(parent.row, end)
        continue
      }
    } else if (parent && token.startsWith('<') && !token.startsWith('<![CDATA[')) parent.hasMarkup = true

    outline.starts.push(end - token.trimStart().length)
    outline.ends.push(start + token.trimEnd().length)
    outline.depths.push(open.length)
    if (name && !slash && !token.endsWith('/>'))
      open.push({ name, row: outline.starts.length - 1, hasMarkup: false })
  }
  return open.length === 0 && outline.starts.length > 0 ? outline : undefined
}
