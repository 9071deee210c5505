import { z } from 'zod'
import { findHeader, type HeaderPair } from '@/lib/wire/request'
import { BadRecord, type Imported, parseWith, readRecord } from './record'

const MAX_REPLY_CHARS = 65_536

const pairs = z
  .array(z.object({ name: z.string(), value: z.string().default('') }))
  .transform((all) => all.map(({ name, value }): HeaderPair => [name, value]))

const content = z.object({
  mimeType: z.string().nullish(),
  text: z.string().nullish(),
  encoding: z.string().nullish(),
  _encoding: z.string().nullish(),
  params: pairs.nullish(),
})
type Content = z.infer<typeof content>

const entry = z.object({
  startedDateTime: z.string(),
  request: z.object({
    method: z.string(),
    url: z.string(),
    headers: pairs,
    postData: content.nullish(),
    bodySize: z.number().nullish().catch(null),
  }),
  // The reply is only context, so an odd one does not cost the request.
  response: z
    .object({ status: z.number().int().min(100).max(999), headers: pairs, content: content.nullish() })
    .nullable()
    .catch(null),
  _hookproof: z.record(z.string(), z.unknown()).optional(),
})

const isBase64 = (given: Content): boolean => (given.encoding ?? given._encoding)?.toLowerCase() === 'base64'

function bodyOf(
  given: Content | null | undefined,
  declaredBytes: number,
): { fields: object; warning?: string } {
  if (given?.text) return { fields: isBase64(given) ? { bodyBase64: given.text } : { body: given.text } }
  if (given?.params?.length && !given.mimeType?.startsWith('multipart/')) {
    const warning =
      'The file has only the form’s fields, so the body was encoded again and may differ from the original.'
    return { fields: { body: new URLSearchParams(given.params).toString() }, warning }
  }
  if (declaredBytes > 0 || given?.params?.length)
    throw new BadRecord('The request had a body, but the file does not hold it.')
  return { fields: { body: '' } }
}

function replyText(given?: Content | null): string {
  const text = given?.text?.slice(0, MAX_REPLY_CHARS) ?? ''
  return given && isBase64(given) ? Buffer.from(text, 'base64').toString() : text
}

export function readHarEntry(input: unknown): Imported {
  const { startedDateTime, request, response, _hookproof: own } = parseWith(entry, input)
  // HTTP/2 has pseudo-headers in place of the request line and Host.
  const host = findHeader(request.headers, 'host') === undefined && findHeader(request.headers, ':authority')
  const headers = [
    ...(host ? [['host', host]] : []),
    ...request.headers.filter(([name]) => !name.startsWith(':')),
  ]
  const declaredBytes = Number(findHeader(request.headers, 'content-length') ?? request.bodySize)
  const { fields, warning } = bodyOf(request.postData, declaredBytes)
  // Webhook.site writes UTC without saying so.
  const lacksZone = /^[\d-]{10} [\d:]{8}$/.test(startedDateTime)
  const zoneWarning = lacksZone ? 'Its time has no zone, and was taken as UTC.' : undefined
  const imported = readRecord({
    // A browser sorts and lower-cases the headers that it records.
    isNormalised: own?.isNormalised ?? true,
    endpointId: own?.endpointId,
    target: own?.target,
    remoteAddress: own?.remoteAddress,
    receivedAt: lacksZone ? `${startedDateTime}Z` : startedDateTime,
    method: request.method,
    url: own ? request.url : request.url.replace(/#.*/s, ''),
    headers,
    reply: response && {
      status: response.status,
      headers: response.headers,
      body: replyText(response.content),
    },
    ...fields,
  })
  const bodyState = warning ? 'rebuilt' : imported.bodyState
  return { ...imported, bodyState, warning: warning ?? imported.warning ?? zoneWarning }
}
