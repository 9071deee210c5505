import { excerpt } from '@/lib/wire/text/byte-text'
import { PasteError } from '../paste'

// prettier-ignore
const LONG_NAMES: Record<string, string> = {
  A: 'user-agent', b: 'cookie', d: 'data', e: 'referer', F: 'form', G: 'get', H: 'header', I: 'head', K: 'config',
  T: 'upload-file', u: 'user', X: 'request',
}
const SHORT_WITH_VALUE = 'AbcCdDeEFHKmoPQrtTuUwxXyYz'
const LONG_WITH_VALUE = new Set(
  `aws-sigv4 cacert capath cert cert-type ciphers config connect-timeout connect-to cookie cookie-jar data data-ascii
  data-binary data-raw data-urlencode dump-header expect100-timeout form form-string header interface json
  keepalive-time key key-type limit-rate local-port max-filesize max-redirs max-time noproxy oauth2-bearer output pass
  proto proto-default proto-redir proxy proxy-header proxy-user range referer request request-target resolve retry
  retry-delay retry-max-time stderr tls-max trace trace-ascii unix-socket upload-file url url-query user user-agent
  write-out`.split(/\s+/),
)

/** Curl's arguments as long option names with their values. A bare argument is a `url`. */
export function* curlOptions(words: string[]): Generator<[name: string, value: string]> {
  let index = 0
  const valueFor = (option: string): string => {
    const value = words[++index]
    if (value === undefined)
      throw new PasteError(`The command ends at ${excerpt(option)}, which needs a value.`)
    return value
  }
  for (; index < words.length; index++) {
    const word = words[index] ?? ''
    if (word.startsWith('--')) {
      const [name = '', ...value] = word.slice(2).split('=')
      yield [name, value.length > 0 ? value.join('=') : LONG_WITH_VALUE.has(name) ? valueFor(word) : '']
    } else if (word.startsWith('-')) {
      for (let at = 1; at < word.length; at++) {
        const letter = word.charAt(at)
        const hasValue = SHORT_WITH_VALUE.includes(letter)
        yield [LONG_NAMES[letter] ?? letter, hasValue ? word.slice(at + 1) || valueFor(word) : '']
        if (hasValue) break
      }
    } else if (word) yield ['url', word]
  }
}
