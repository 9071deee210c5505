import { PasteError } from '../paste'

/** A caret that ends a line or stands before a quote, outside anything that a POSIX shell would quote. */
export function isCmd(byteText: string): boolean {
  return /^(?:[^'"]|"(?:[^"\\]|\\[^])*")*?(?:[ \t]\^"|[ \t]\^[ \t]*[\r\n])/.test(byteText.slice(0, 65_536))
}

/** What cmd.exe does first. A caret before a line end joins the lines, and keeps a second line end as text. */
function dropCarets(text: string, isFromBrowser: boolean): string {
  let isQuoted = false
  return text.replace(/\^[ \t]*\r?\n(\r?\n)?|\^([^])|"/g, (whole, newline?: string, escaped?: string) => {
    if (whole === '"') isQuoted = !isQuoted
    if (whole === '"' || (isQuoted && !isFromBrowser && escaped)) {
      if (escaped === '"') isQuoted = false
      return whole
    }
    return escaped ?? (newline ? '\n' : '')
  })
}

/** Splits a command for Windows' cmd.exe into the arguments that curl gets. */
export function splitCmd(byteText: string): string[] {
  // Browsers escape every special character, and double every backslash, wherever it stands.
  const isFromBrowser = /[ \t]\^"|\^\\\^"/.test(byteText)
  const words: string[] = []
  let word: string | undefined
  let isQuoted = false
  const pieces = dropCarets(byteText, isFromBrowser).matchAll(/(\\+)("?)|"|[ \t\r\n]+|[^\\" \t\r\n]+/g)
  let previous = ''
  for (const [piece, slashes = '', quote] of pieces) {
    if (!isQuoted && /^[ \t\r\n]/.test(piece)) {
      if (word !== undefined) words.push(word)
      word = undefined
    } else if (piece === '"' || quote) {
      const isEscaped = slashes.length % 2 === 1
      const isDoubled = piece === '"' && previous === 'closed'
      word = (word ?? '') + slashes.slice(0, slashes.length >> 1) + (isEscaped || isDoubled ? '"' : '')
      if (!isEscaped) isQuoted = !isQuoted
      previous = isEscaped || isQuoted ? '' : 'closed'
      continue
    } else word = (word ?? '') + (slashes && isFromBrowser ? slashes.slice(slashes.length >> 1) : piece)
    previous = ''
  }
  if (isQuoted) throw new PasteError('A double quote in the command is never closed.')
  return word === undefined ? words : [...words, word]
}
