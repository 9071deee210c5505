import { styleText } from 'node:util'

type Style = 'bold' | 'dim' | 'green' | 'red' | 'yellow'
export type Piece = string | { text: string; style: Style }

/** C0 and C1 controls, bidi overrides and other invisible formatting, and Unicode's own line breaks. */
const UNSAFE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu

const escape = (character: string): string =>
  character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)

/** Escapes the characters that a terminal would act on. It uses JSON's escapes, so JSON keeps its value. */
export const inert = (text: string): string => text.replace(UNSAFE, escape)

export const styled = (style: Style, text: string): Piece => ({ text, style })
export const textOf = (piece: Piece): string => (typeof piece === 'string' ? piece : piece.text)

/** A sender chooses ids and types, and one long value should not push every column aside. */
export const shorten = (text: string, length = 48): string =>
  text.length > length
    ? `${Array.from(text)
        .slice(0, length - 1)
        .join('')}…`
    : text

function write(stream: NodeJS.WriteStream, pieces: Piece[]): void {
  const hasColours = stream.isTTY && stream.hasColors()
  const render = (piece: Piece): string =>
    typeof piece !== 'string' && hasColours ? styleText(piece.style, inert(piece.text)) : inert(textOf(piece))
  stream.write(`${pieces.map(render).join('').trimEnd()}\n`)
}

let resultName: 'stdout' | 'stderr' = 'stdout'

export const resultStream = (): NodeJS.WriteStream => process[resultName]

/** For `run`, whose standard output is the app's. */
export function printToStandardError(): void {
  resultName = 'stderr'
}

/** One line of the result. All text reaches the terminal through here or `warn`, and so is inert. */
export const print = (...pieces: Piece[]): void => write(resultStream(), pieces)

/** One line on standard error, so that it stays out of a pipe. */
export const warn = (message: string): void => write(process.stderr, [styled('dim', 'hookproof: '), message])

export function printJson(value: unknown, { isOneLine = false } = {}): void {
  for (const line of JSON.stringify(value, null, isOneLine ? 0 : 2).split('\n')) print(line)
}

/** `hookproof deliveries | head -1` is no error. Commands set their exit code before they print. */
export function endOnClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') throw error
  process.exit()
}
