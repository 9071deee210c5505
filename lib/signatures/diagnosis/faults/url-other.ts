import { clip } from '@/lib/signatures/providers/clip'
import { SIGNED, type SearchedKind } from '../fault'
import { hasField } from '../pieces'
import { spellingsOf } from './url-spellings'

const MAX_URL_LENGTH = 4096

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
  *generate({ start, fields, input }) {
    if (!hasField(start.pieces, 'url', 'host', 'path') || start.url.length > MAX_URL_LENGTH) return
    const queryOf = (url: string): string => /\?.*/.exec(url)?.[0] ?? ''
    for (const [cost, url] of spellingsOf(start.url, fields, input.otherUrls ?? [])) {
      const isSettable = /^https?:\/\//.test(url) && queryOf(url) === queryOf(start.url)
      const autoFix = isSettable
        ? { label: 'Set the public URL', publicUrl: url.replace(/\?.*/, '') }
        : undefined
      yield { cost, detail: () => `${clip(url, 200)}, not ${clip(start.url, 200)}`, set: { url }, autoFix }
    }
  },
}
