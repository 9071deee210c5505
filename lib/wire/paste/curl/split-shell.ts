import { excerpt } from '@/lib/wire/text/byte-text'
import { PasteError } from '../paste'
import { decodeEscapes } from '../decode-escapes'
import { printf, type Command } from './piped-input'

/** Also with a blank after the backslash, or PowerShell's backtick, as pastes often have them. */
const CONTINUATION = /[\\`][ \t]*(?:\r?\n|\r)/y
const BLANK = /[ \t]+|\xc2\xa0/y
const BARE = /[^ \t\r\n'"\\$`|;&<>\xc2]+|\xc2(?!\xa0)/y
const EXPANSION = /`|\$(?:\w+|[({][^\n]{0,30})/y
const HERE = /<<(?:<|-?)[ \t]*/y

/** Splits as a POSIX shell does, and expands nothing. */
class ShellReader {
  private position = 0

  constructor(private readonly text: string) {}

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position
    const found = pattern.exec(this.text)?.[0]
    this.position += found?.length ?? 0
    return found
  }

  private refuseExpansion(): void {
    const found = this.take(EXPANSION)
    if (found)
      throw new PasteError(
        `The command uses ${excerpt(found)}, whose value only your shell knows. Write the value in its place.`,
      )
  }

  /** Reads past the closing quote. `piece` reads what comes before it. */
  private quoted(quote: string, piece: () => string | undefined): string {
    const start = this.position - 1
    const pieces: string[] = []
    while (this.text[this.position] !== quote) {
      const next = piece()
      if (next === undefined)
        throw new PasteError(`The quote at ${excerpt(this.text.slice(start))} is never closed.`)
      pieces.push(next)
    }
    this.position++
    return pieces.join('')
  }

  private doubleQuotedPiece(): string | undefined {
    // Hookproof's own export writes a header with invisible bytes this way.
    const format = this.take(/\$\(printf '[^']*'\)/y)?.slice("$(printf '".length, -2)
    if (format !== undefined) return printf([format])
    this.refuseExpansion()
    if (this.take(/\\\r?\n/y)) return ''
    return this.take(/\\["\\$`]/y)?.slice(1) ?? this.take(/[^"\\$`]+|[\\$]/y)
  }

  private piece(): string | undefined {
    if (this.take(/'/y)) return this.quoted("'", () => this.take(/[^']+/y))
    if (this.take(/\$'/y)) return decodeEscapes(this.quoted("'", () => this.take(/[^'\\]+|\\[^]/y)))
    if (this.take(/"/y)) return this.quoted('"', () => this.doubleQuotedPiece())
    if (this.take(/\\\r?\n/y)) return ''
    if (this.take(CONTINUATION)) return undefined
    this.refuseExpansion()
    const bare = this.take(BARE)
    if (bare && /\xe2\x80[\x98\x99\x9c\x9d]/.test(bare)) {
      throw new PasteError(
        `${excerpt(bare)} has a curly quote, as word processors write them. Use straight quotes.`,
      )
    }
    // In a URL that lost its quotes, an & is meant as text.
    return bare ?? this.take(/\\[^]?/y)?.slice(1) ?? this.take(/\$|&(?=\w)/y)
  }

  private word(): string | undefined {
    let word = this.piece()
    if (word !== undefined)
      for (let next = this.piece(); next !== undefined; next = this.piece()) word += next
    return word
  }

  private hereDocument(marker: string, isLiteral: boolean): string {
    const lines: string[] = []
    for (let line = this.take(/[^\n]*\n?/y); line; line = this.take(/[^\n]*\n?/y)) {
      if (line.trim() === marker) return lines.join('')
      if (!isLiteral && /[$`\\]/.test(line)) {
        throw new PasteError(
          `The shell would change the text after <<${marker}. Write <<'${marker}' to keep it as it is.`,
        )
      }
      lines.push(line)
    }
    throw new PasteError(`No line ${excerpt(marker)} ends the text after <<.`)
  }

  /** The commands of the first pipeline, and whatever follows it. */
  pipeline(): { commands: Command[]; rest: string } {
    let command: Command = { words: [] }
    const commands = [command]
    let readDocument: (() => void) | undefined
    while (this.position < this.text.length) {
      if (
        this.take(BLANK) ??
        this.take(CONTINUATION) ??
        this.take(/#[^\r\n]*|\d?>>?(?:&\d|[ \t]*[^ \t\r\n|]+)/y)
      )
        continue
      const here = this.take(HERE)
      if (here) {
        const owner = command
        const isLiteral = /['"\\]/.test(this.text.charAt(this.position))
        const word = this.word() ?? ''
        if (here.startsWith('<<<')) owner.input = `${word}\n`
        else readDocument = () => void (owner.input = this.hereDocument(word, isLiteral))
      } else if (this.take(/\|(?!\|)/y)) commands.push((command = { words: [] }))
      else if (this.take(/\r\n?|\n/y)) {
        readDocument?.()
        readDocument = undefined
        this.take(/[ \t\r\n]*/y)
        // A line that starts with an option has only lost its backslash.
        if (command.words.length > 0 && this.text[this.position] !== '-') break
      } else if (this.take(/</y))
        throw new PasteError(
          'The command reads a file with <, and no file is opened here. Put the body in the command.',
        )
      else {
        const word = this.word()
        if (word === undefined) break
        command.words.push(word)
      }
    }
    return { commands, rest: this.text.slice(this.position).replace(/^[;&| \t\r\n]+/, '') }
  }
}

export function splitShell(byteText: string): { commands: Command[]; rest: string } {
  return new ShellReader(byteText).pipeline()
}
