import { print } from './terminal'

const MAX_WIDTH = 110

/** Prints a paragraph under an indent. Only a terminal gets line breaks: a log keeps it on one line, for grep. */
export function printWrapped(indent: number, text: string): void {
  const width = process.stdout.isTTY
    ? Math.max(Math.min(process.stdout.columns, MAX_WIDTH) - indent - 1, 20)
    : Infinity
  let line = ''
  for (const word of text.split(' ')) {
    if (line && line.length + word.length > width) {
      print(' '.repeat(indent), line)
      line = ''
    }
    line += `${word} `
  }
  print(' '.repeat(indent), line)
}
