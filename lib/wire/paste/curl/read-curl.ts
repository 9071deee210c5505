import { findHeader, type HeaderPair } from '@/lib/wire/request'
import { excerpt, trimBlanks } from '@/lib/wire/text/byte-text'
import { encodeFormText } from '../encode-form'
import { PasteError, type Draft } from '../paste'
import { HEADER_NAME } from '../read-header-lines'
import { curlOptions } from './curl-options'
import { pipedInput } from './piped-input'
import { isCmd, splitCmd } from './split-cmd'
import { splitShell } from './split-shell'

const HEADER_OPTIONS = new Map([
  ['user-agent', 'User-Agent'],
  ['referer', 'Referer'],
  ['cookie', 'Cookie'],
])

function findCurl(text: string, notes: string[]): { words: string[]; input?: string } {
  if (isCmd(text)) return { words: splitCmd(text).slice(1) }
  const { commands, rest } = splitShell(text)
  const index = commands.findIndex(({ words }) => /^curl(\.exe)?$/i.test(words[0] ?? ''))
  const curl = commands[index]
  if (!curl) throw new PasteError('This looks like a shell command, but it does not call curl.')
  if (rest) notes.push(`What follows the curl command, from ${excerpt(rest)} on, was left out.`)
  return { words: curl.words.slice(1), input: curl.input ?? pipedInput(commands.slice(0, index)) }
}

/** `Name;` sends an empty header, and `Name:` sends none. */
function readHeader(line: string): HeaderPair[] {
  const [, name = '', mark, rest = ''] = /^(:?[^:;]*)([:;])(.*)$/s.exec(trimBlanks(line)) ?? []
  if (!HEADER_NAME.test(name))
    throw new PasteError(`-H ${excerpt(line)} is not a header such as "Name: value".`)
  const value = trimBlanks(rest)
  return value || mark === ';' ? [[name, value]] : []
}

function urlEncode(data: string): string {
  const cut = data.indexOf('=') + 1
  return (cut > 1 ? data.slice(0, cut) : '') + encodeFormText(data.slice(cut))
}

function readData(option: string, value: string, input: string | undefined): string {
  const isFile =
    option === 'data-urlencode' ? /^[^=]*@/.test(value) : option !== 'data-raw' && value.startsWith('@')
  if (!isFile) return option === 'data-urlencode' ? urlEncode(value) : value
  if (value !== '@-' || input === undefined || option === 'data-urlencode') {
    throw new PasteError(
      `The body is in ${excerpt(value)}, and no file is opened here. Put it in the command, after --data-raw.`,
    )
  }
  return option === 'data' || option === 'data-ascii' ? input.replace(/[\r\n]/g, '') : input
}

function readUrl(urls: string[]): string {
  const [url] = urls
  if (url === undefined) throw new PasteError('The curl command has no URL.')
  const stray = urls.find((one) => !/^https?:\/\//i.test(one)) ?? urls[1] ?? ''
  if (urls.length > 1) {
    throw new PasteError(
      `${excerpt(stray)} is neither the one URL nor the value of an option. A quote may be missing, or stand inside the body.`,
    )
  }
  return /^https?:\/\//i.test(url) ? url : `http://${url}`
}

/** The request that a curl command would send, without the headers that curl adds for itself. */
export function readCurl(text: string, notes: string[]): Draft {
  const { words, input } = findCurl(text.replace(/^[$%>] +/, ''), notes)
  const headers: HeaderPair[] = []
  const urls: string[] = []
  const data: string[] = []
  const others = new Map<string, string>()
  for (const [option, value] of curlOptions(words)) {
    const header = HEADER_OPTIONS.get(option)
    if (header) headers.push([header, value])
    else if (option === 'header') headers.push(...readHeader(value))
    else if (option === 'url') urls.push(value)
    else if (/^(data(-ascii|-binary|-raw|-urlencode)?|json)$/.test(option)) {
      data.push((data.length > 0 && option !== 'json' ? '&' : '') + readData(option, value, input))
    } else if (option.startsWith('form') && value) {
      throw new PasteError(
        'With -F, curl makes up the body anew each time, so it cannot be the one that was signed. Paste the raw request.',
      )
    } else if (option === 'upload-file' || option === 'config') {
      throw new PasteError(
        `--${option} needs a file, and no file is opened here. Put the request in the command.`,
      )
    }
    others.set(option, value)
  }

  const url = readUrl(urls).replace(/#.*/s, '')
  const path = others.get('request-target')
  const target = path?.startsWith('/') ? url.replace(/^(https?:\/\/[^/?]*).*/is, '$1') + path : url
  const method = others.get('request') ?? (others.has('head') ? 'HEAD' : undefined)
  const isForWindows = isCmd(text)
  const form = isForWindows ? 'a curl command for Windows' : 'a curl command'
  const body = data.join('')
  if (data.length === 0) return { form, method, target, headers, bodies: [] }
  if (others.has('get'))
    return { form, method, target: target + (target.includes('?') ? '&' : '?') + body, headers, bodies: [] }
  const isTypeGiven =
    findHeader(headers, 'content-type') !== undefined ||
    words.some((word) => /^content-type:/i.test(word.slice(0, 13)))
  if (!isTypeGiven)
    headers.push([
      'Content-Type',
      others.has('json') ? 'application/json' : 'application/x-www-form-urlencoded',
    ])
  // A clipboard changes line ends, and Chrome's copy for Windows blanks out every character outside ASCII.
  const source = isForWindows || body.includes('\n') ? 'text' : 'quoted'
  return { form, method: method ?? 'POST', target, headers, bodies: [{ text: body, source }] }
}
