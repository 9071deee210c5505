import stringWidth from 'string-width'
import { inert, print } from './terminal'

const MAX_WIDTH = 110

/** Prints a paragraph under an indent. Only a terminal gets line breaks: a log keeps it on one line, for grep. */
export function printWrapped(indent: number, text: string): void {
  const { isTTY, columns } = process.stdout
  const width = Math.max(Math.min(columns, MAX_WIDTH) - indent - 1, 20)
  let line = ''
  for (const word of inert(text).split(' ')) {
    if (isTTY && line && stringWidth(line + word) > width) {
      print(' '.repeat(indent), line)
      line = ''
    }
    line += `${word} `
  }
  print(' '.repeat(indent), line)
}
