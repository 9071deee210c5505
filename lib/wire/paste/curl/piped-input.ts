import { excerpt } from '@/lib/wire/text/byte-text'
import { PasteError } from '../paste'
import { decodeEscapes } from '../decode-escapes'

export interface Command {
  words: string[]
  /** From a here-document or here-string. */
  input?: string
}

export function printf([format = '', ...values]: string[]): string {
  if (format === '%s') return values.join('')
  const parts = format.split(/(%.?)/s).map((part, index) => {
    if (index % 2 === 0) return decodeEscapes(part)
    if (part === '%%') return '%'
    if (part === '%s') return values.shift() ?? ''
    throw new PasteError(`printf's ${excerpt(part)} is not understood here. Only %s and %% are.`)
  })
  if (values.length > 0) throw new PasteError('printf has more values than its format takes.')
  return parts.join('')
}

function echo(words: string[]): string {
  const flags = /^-[neE]+$/.test(words[0] ?? '') ? (words[0] ?? '') : ''
  const text = words.slice(flags ? 1 : 0).join(' ')
  return (flags.includes('e') ? decodeEscapes(text) : text) + (flags.includes('n') ? '' : '\n')
}

function decodeBase64(text: string): string {
  try {
    return atob(text)
  } catch {
    throw new PasteError('What is piped into base64 is not base64.')
  }
}

/** What the commands before curl would write, worked out from their text. */
export function pipedInput(commands: Command[]): string | undefined {
  return commands.reduce<string | undefined>((piped, { words, input = piped }) => {
    const [name, ...rest] = words
    if (name === 'printf') return printf(rest[0] === '--' ? rest.slice(1) : rest)
    if (name === 'echo') return echo(rest)
    const line = words.join(' ')
    if (input !== undefined && line === 'cat') return input
    if (input !== undefined && /^(base64 (-d|-D|--decode)|openssl base64 -d( -A)?)$/.test(line))
      return decodeBase64(input)
    throw new PasteError(
      `The body comes from ${excerpt(line)}, and nothing is run or opened here. Put the body in the command.`,
    )
  }, undefined)
}
