import type { HeaderPair } from '../request'
import { excerpt, trimBlanks } from '../text/byte-text'
import { PasteError } from './paste'

export const HEADER_NAME = /^:?[\w!#$%&'*+.^`|~-]+$/

/** The summary that browsers and GitHub put above the headers. What starts with a colon is no header. */
const SUMMARY = new Map([
  ['request url', ':url'],
  ['request method', ':method'],
  ['status code', ':status'],
  ['remote address', ':address'],
  ['referrer policy', ':referrer-policy'],
])

function nameOf(text: string): string | undefined {
  const name = trimBlanks(text)
  return SUMMARY.get(name.toLowerCase()) ?? (HEADER_NAME.test(name) ? name : undefined)
}

/** Chrome's Headers panel copies each name and each value on a line of its own. */
function readAlternating(lines: string[]): HeaderPair[] | null {
  if (lines.length % 2 === 1) return null
  const pairs: HeaderPair[] = []
  for (let index = 0; index < lines.length; index += 2) {
    const name = nameOf(trimBlanks(lines[index] ?? '').replace(/:$/, ''))
    const value = lines[index + 1] ?? ''
    if (!name || /^[\w-]+: /.test(value)) return null
    pairs.push([name, trimBlanks(value)])
  }
  return pairs
}

/** `Name: value` lines, or names and values as a table or a browser's tools copy them. */
export function readHeaderLines(given: string[], firstLineNumber: number): HeaderPair[] {
  // Web pages and word processors put a no-break space after the colon.
  const lines = given.map((line) => line.replace(/^(:?[^:]*:)\xc2\xa0/, '$1 '))
  const alternating = readAlternating(lines)
  if (alternating) return alternating
  const pairs: HeaderPair[] = []
  for (const [index, line] of lines.entries()) {
    const [, head = '', value = ''] = /^(:?[^:\t]+)[:\t](.*)$/s.exec(trimBlanks(line)) ?? []
    const name = nameOf(head)
    const last = pairs.at(-1)
    if (name) pairs.push([name, trimBlanks(value)])
    else if (last && /^[ \t]/.test(line)) last[1] += ` ${trimBlanks(line)}`
    else {
      const advice = last
        ? 'If it belongs to the header above, join the two lines. If the body starts here, put a blank line before it.'
        : 'Start with a request line, a curl command, or a header such as "Content-Type: application/json".'
      throw new PasteError(`Line ${index + firstLineNumber}, ${excerpt(line)}, is not a header. ${advice}`)
    }
  }
  return pairs
}
