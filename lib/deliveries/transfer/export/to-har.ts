import { isUtf8 } from 'node:buffer'
import { STATUS_CODES } from 'node:http'
import { findHeader, type HeaderPair } from '@/lib/wire/request'
import { type Exported, openHeaders, secretsNote } from './load-exported'
import { writeJsonWithBody } from './write-body'

const named = (pairs: Iterable<HeaderPair>): object[] =>
  Array.from(pairs, ([name, value]) => ({ name, value }))
const COMMON = { httpVersion: 'HTTP/1.1', cookies: [], headersSize: -1 }

export const harStart = (version: string): string =>
  `{"log":{"version":"1.2","creator":${JSON.stringify({ name: 'Hookproof', version })},"entries":[`
export const HAR_END = '\n]}}\n'

function entryOf(delivery: Exported, postData: object): object {
  const { id, method, url, target, body, reply, remoteAddress, isNormalised, endpointId, verdict } = delivery
  const headers = openHeaders(delivery)
  const replyBytes = Buffer.byteLength(reply?.body ?? '')
  return {
    startedDateTime: delivery.receivedAt,
    time: 0,
    request: {
      method,
      url,
      ...COMMON,
      headers: named(headers),
      queryString: named(new URLSearchParams(/\?.*/s.exec(url)?.[0])),
      postData:
        body.length > 0 ? { mimeType: findHeader(headers, 'content-type') ?? '', ...postData } : undefined,
      bodySize: body.length,
    },
    response: {
      status: reply?.status ?? 0,
      statusText: STATUS_CODES[reply?.status ?? 0] ?? '',
      ...COMMON,
      headers: named(reply?.headers ?? []),
      content: {
        size: replyBytes,
        mimeType: findHeader(reply?.headers ?? [], 'content-type') ?? '',
        text: reply?.body,
      },
      redirectURL: '',
      bodySize: replyBytes,
    },
    cache: {},
    timings: { send: 0, wait: 0, receive: 0 },
    comment: secretsNote(delivery),
    _hookproof: { id, endpointId, target, remoteAddress, isNormalised, verdict },
  }
}

/** HAR 1.2 has no place for a request body that is not text. `encoding`, as in a response, is the usual way round. */
export function writeHarEntry(delivery: Exported): Generator<string> {
  const { body } = delivery
  return isUtf8(body)
    ? writeJsonWithBody(body, 'utf8', (text) => entryOf(delivery, { text }))
    : writeJsonWithBody(body, 'base64', (text) => entryOf(delivery, { text, encoding: 'base64' }))
}
