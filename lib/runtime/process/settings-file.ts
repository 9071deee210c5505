import { readFileSync } from 'node:fs'
import { StartError } from '@/lib/start-error'
import { decodeText } from '@/lib/wire/text/decode-text'
import { SETTING_NAMES } from './config'

// No message here repeats the file's text, since any of it may be a secret.

type Variables = Record<string, string | undefined>

/** The text however an editor saved it, with plain line feeds. */
export function readSettingsText(path: string): string {
  try {
    const text = decodeText(readFileSync(path))
    if (text === null) throw new Error('it is neither UTF-8 nor UTF-16. Save it as UTF-8')
    return text.replace(/^\ufeff+/, '').replace(/\r+\n?/g, '\n')
  } catch (error) {
    throw StartError.because(`Cannot read ${path}`, error)
  }
}

/** Replaces each `${NAME}`. `$${` stands for a literal `${`. */
export function expandVariables(text: string, env: Variables, refuse: (reason: string) => Error): string {
  return text.replace(/\$\$\{|\$\{(?:([A-Za-z_]\w*)\})?/g, (found, name?: string) => {
    if (found === '$${') return '${'
    if (!name) throw refuse('Write a variable as ${NAME}, or $${ for those two characters')
    const value = env[name]?.trim()
    if (!value) throw refuse('The environment variable in ${…} is not set')
    return value
  })
}

const SKIPPED = /[^\S\n]*(?:#.*)?(?:\n|$)/y
const NAME = /[^\S\n]*(?:export[^\S\n]+)?([A-Za-z_][\w.-]*)[^\S\n]*=/y
const QUOTED = /[^\S\n]*(?:"((?:\\[^]|[^"\\])*)"|'([^']*)')/y
const BARE = /.*/y
const ESCAPES: Variables = { n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' }

/**
 * Reads `NAME=value` lines as Docker Compose does. Node's `parseEnv` and the dotenv package skip a line that they
 * cannot read, and cut a token at a `#`.
 */
export function readEnvFile(path: string, env: Variables): Map<string, string> {
  const text = readSettingsText(path)
  const variables = new Map<string, string>()
  let offset = 0
  let lineOffset = 0
  const refuse = (reason: string): StartError =>
    new StartError(`${path}, line ${text.slice(0, lineOffset).split('\n').length}: ${reason}.`)

  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = offset
    const match = pattern.exec(text)
    if (match) offset = pattern.lastIndex
    return match
  }

  function takeValue(): string {
    const expand = (value: string): string =>
      expandVariables(value, { ...Object.fromEntries(variables), ...env }, refuse)
    const [, doubleQuoted, singleQuoted] = take(QUOTED) ?? []
    if (singleQuoted !== undefined) return singleQuoted
    if (doubleQuoted !== undefined)
      return expand(doubleQuoted.replace(/\\(.)/g, (whole, letter: string) => ESCAPES[letter] ?? whole))
    const bare = (take(BARE)?.[0] ?? '').replace(/\s#.*/, '').trim()
    if (/^["']/.test(bare)) throw refuse('The quote is not closed')
    if (/^[‘’“”„]/.test(bare)) throw refuse('Use straight quotes')
    return expand(bare)
  }

  while (offset < text.length) {
    lineOffset = offset
    if (take(SKIPPED)) continue
    const name = take(NAME)?.[1]
    if (!name) throw refuse('Write each setting as NAME=value, and put a value of several lines in quotes')
    const setting = SETTING_NAMES.find((each) => each === name.toUpperCase())
    if (setting && setting !== name) throw refuse(`Write ${setting} in capitals`)
    variables.set(name, takeValue())
    if (!take(SKIPPED)) throw refuse('There is text after the closing quote')
  }
  return variables
}
