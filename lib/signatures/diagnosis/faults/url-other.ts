import { unescape } from 'node:querystring'
import { clip } from '@/lib/signatures/providers/clip'
import { SIGNED, type BareFault, type SearchContext, type SearchedKind } from '../fault'
import { hasField } from '../pieces'
import { escapingsOf } from './url-escaping'
import { spellingsOf } from './url-spellings'

const MAX_URL_LENGTH = 4096
const CREDENTIALS = /(?<=^[a-z]+:\/\/)[^/?#]*@/i

const ESCAPING_FIX = {
  request:
    'If a proxy rewrites the escapes, make it pass the URL on unchanged. If the sender itself signs one spelling and sends another, your handler must verify the signed one.',
  app: 'Hash the URL as it arrived, without decoding it or building it again from its parts.',
}
const CREDENTIALS_FIX = {
  request:
    'Remove the user name and password from the URL at the provider, or make your handler put them back into the URL before it verifies.',
  app: 'Leave the user name and password out of the URL that you hash.',
}

const show = (url: string): string => clip(url.replace(CREDENTIALS, '…@'), 200)
const queryOf = (url: string): string => /\?.*/.exec(url)?.[0] ?? ''
const decoded = (url: string): string => unescape(url.replaceAll('+', ' '))

/** A client moves `user:password@` out of the URL and into the Authorization header. */
function* withCredentials({ start, fields, subject }: SearchContext): Generator<BareFault> {
  const basic = /^basic\s+(\S{1,1000})$/i.exec(fields.header('authorization') ?? '')?.[1]
  if (!basic || CREDENTIALS.test(start.url)) return
  const plain = Buffer.from(basic, 'base64').toString()
  const escaped = encodeURIComponent(plain).replace('%3A', ':')
  const urls = [start.url, start.url.replace(/^http:/, 'https:')]
  for (const credentials of new Set([plain, escaped, plain.replace(/:$/, '')])) {
    for (const url of new Set(urls)) {
      yield {
        cost: 2,
        detail: `${show(url)} with a user name and password in it. Those credentials arrived in the Authorization header instead`,
        fix: CREDENTIALS_FIX[subject],
        set: { url: url.replace('://', () => `://${credentials}@`) },
        signsCredentials: true,
      }
    }
  }
}

export const urlOther: SearchedKind = {
  code: 'url_other',
  area: 'url',
  step: 'url',
  label: 'another spelling of the URL',
  summary: (detail, subject) => `${SIGNED[subject]} the URL ${detail}.`,
  fix: {
    request:
      'Set the endpoint’s public URL to the one entered at the provider, and let no proxy rewrite the path or query.',
    app: 'Hash the URL exactly as it is entered at the provider, not the one that your server sees behind a proxy.',
  },
  *generate(context) {
    const { start, fields, input, subject } = context
    if (!hasField(start.pieces, 'url', 'host', 'path') || start.url.length > MAX_URL_LENGTH) return
    yield* withCredentials(context)
    const ownQuery = queryOf(start.url)
    const ownDecoded = decoded(start.url)
    const spellings = [...escapingsOf(start.url), ...spellingsOf(start.url, fields, input.otherUrls ?? [])]
    for (const [cost, url] of spellings) {
      const isSettable = /^https?:\/\//.test(url) && queryOf(url) === ownQuery
      const isEscaping = (): boolean => decoded(url) === ownDecoded
      yield {
        cost,
        detail: () =>
          `${show(url)}, not ${show(start.url)}${isEscaping() ? '. The two differ only in which characters are escaped (percent-encoded)' : ''}`,
        fix: () => (isEscaping() ? ESCAPING_FIX[subject] : undefined),
        set: { url },
        autoFix: isSettable ? { label: 'Set the public URL', publicUrl: url.replace(/\?.*/, '') } : undefined,
      }
    }
  },
}
