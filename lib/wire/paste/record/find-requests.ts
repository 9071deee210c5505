// Requests inside a value. Fields are found by their usual names, so a tool that is not listed here is read too.
import { findHeader, type HeaderPair } from '@/lib/wire/request'
import { encodeForm } from '../encode-form'
import { Cursor } from '../literal/cursor'
import { readValue } from '../literal/read-literal'
import { fieldOf, isContainer, plainName, textOf, type Container, type Value } from '../literal/value'
import type { Draft, DraftBody } from '../paste'
import { readHttp } from '../read-http'
import { base64Body, decodeBase64, toBodies } from './to-bodies'
import { BARE_SIGNATURE, looksLikeHeaders, toHeaders, toPairs } from './to-headers'

// prettier-ignore
const HEADER_FIELDS = [
  'rawheaders', 'multivalueheaders', 'headers', 'header', 'requestheaders', 'reqheaders', 'httpheaders', 'symbolkheaders',
]
const BASE64_FIELDS = ['bodybase64', 'bodyb64', 'base64body', 'rawbodybase64', 'requestpayloadbase64']
const RAW_FIELDS = [
  'rawbody',
  'bodyraw',
  'rawpayload',
  'rawpost',
  'rawpostdata',
  'rawdata',
  'rawcontent',
  'raw',
]
const USUAL_FIELDS = ['body', 'bodyjson', 'requestbody', 'reqbody', 'postdata', 'payload']
/** These count only beside headers, since a body has such fields of its own. */
const VAGUE_FIELDS = ['content', 'data', 'json', 'form', 'input']
export const BODY_FIELDS = [...BASE64_FIELDS, ...RAW_FIELDS, ...USUAL_FIELDS]
// prettier-ignore
const TIME_FIELDS = [
  'receivedat', 'timeepoch', 'requesttimeepoch', 'capturedatunixmilli', 'starteddatetime', 'deliveredat', 'ingestedat',
  'createdat', 'start', 'timestamp', 'time',
]
const SKIPPED_FIELDS = [
  'response',
  'responses',
  'res',
  'reply',
  'socket',
  'client',
  ...BODY_FIELDS.slice(0, -1),
]
/** How far above its headers a request's other fields may stand. */
const MAX_SCOPES = 3
/** A list's own map is searched anew for each of its requests, so only a small one is. */
const MAX_SCOPE_FIELDS = 200

const TOOLS: [field: string, form: string][] = [
  ['requestcontext', 'an AWS Lambda event'],
  ['isbase64encoded', 'a cloud function’s event'],
  ['tunnelname', 'an ngrok request'],
  ['tokenid', 'a Webhook.site request'],
  ['sourceid', 'a Hookdeck request'],
  ['executionmode', 'an n8n item'],
  ['guid', 'a GitHub delivery'],
  ['starteddatetime', 'a HAR entry'],
  ['capturedatunixmilli', 'a webhook-tester request'],
]

type Scopes = Container[]

function lookUp(scopes: Scopes, ...names: string[]): string | undefined {
  return scopes.map((scope) => textOf(fieldOf(scope, ...names))).find(Boolean)
}

/** Headers in any syntax, also where they were logged as a string. Stripe's errors hold only the signature's. */
export function readHeaders(value: Value): HeaderPair[] {
  if (isContainer(value)) return toHeaders(toPairs(value))
  if (BARE_SIGNATURE.exec(value.text.slice(0, 1024))?.[0] === value.text) return [['Signature', value.text]]
  const lines = value.text.split('\n', 1001).map((line) => /^([\w-]{1,100}): (.*)$/s.exec(line))
  if (lines[0])
    return toHeaders(lines.flatMap((line): HeaderPair[] => (line ? [[line[1] ?? '', line[2] ?? '']] : [])))
  return toHeaders(toPairs(readValue(new Cursor(value.text))))
}

/** The readings of each field of a map that may hold the body. */
export function readBodyFields(map: Value, headers: HeaderPair[], names = BODY_FIELDS): DraftBody[] {
  const isBase64 = /^(?:true|1)$/i.test(textOf(fieldOf(map, 'isbase64encoded', 'isbase64')) ?? '')
  return names.flatMap((name) => {
    const value = fieldOf(map, name)
    if (!value) return []
    // Parsed data under this name is something else, such as an error's details.
    if (name === 'raw' && isContainer(value))
      return toBodies(value, headers).filter(({ source }) => source !== 'parsed')
    if (isContainer(value) || value.kind === 'cut') return toBodies(value, headers)
    if (BASE64_FIELDS.includes(name) || (isBase64 && name === 'body')) return [base64Body(value.text)]
    // ngrok keeps the whole request.
    const whole = name === 'raw' ? decodeBase64(value.text) : undefined
    const isWhole = whole && /^[A-Z]{3,7} \S{1,8000} HTTP\//.test(whole)
    if (!isWhole) return toBodies(value, headers)
    return readHttp(whole, []).bodies.map(({ text }): DraftBody => ({ text, source: 'quoted' }))
  })
}

function withQuery(path: string | undefined, scopes: Scopes): string | undefined {
  if (!path || !/^(?:\/|https?:\/\/)/i.test(path)) return undefined
  const names = [
    'rawquerystring',
    'querystring',
    'multivaluequerystringparameters',
    'querystringparameters',
    'query',
  ]
  const given = fieldOf(scopes[0], ...names)
  const query = isContainer(given) ? encodeForm(toPairs(given)) : given?.text.replace(/^\?/, '')
  return query && !path.includes('?') ? `${path}?${query}` : path
}

function readTime(text = ''): number | undefined {
  if (/^\d{13}$/.test(text)) return Number(text)
  if (/^\d{10}(?:\.\d+)?$/.test(text)) return Math.round(Number(text) * 1000)
  const [, day, time, zone = 'Z'] = /^(\d{4}-\d\d-\d\d)[T ]([\d:.]{8,18})(Z|[+-]\d\d:\d\d)?$/.exec(text) ?? []
  return Date.parse(`${day}T${time}${zone}`) || undefined
}

function toDraft(headers: HeaderPair[], scopes: Scopes): Draft {
  const [own] = scopes
  const context = fieldOf(own, 'requestcontext')
  const inner = [context, fieldOf(context, 'http'), fieldOf(context, 'identity')].filter(isContainer)
  const all = [...scopes, ...inner]
  const path = lookUp(
    scopes,
    'webhookurl',
    'fullurl',
    'originalurl',
    'url',
    'requesturi',
    'uri',
    'rawpath',
    'path',
  )
  const postmanUrl = textOf(fieldOf(fieldOf(own, 'url'), 'raw'))
  const target = withQuery(postmanUrl ?? path, scopes)
  const tool = TOOLS.find(([field]) => scopes.some((scope) => fieldOf(scope, field)))?.[1]
  const ownBodies = own ? readBodyFields(own, headers, [...BODY_FIELDS, ...VAGUE_FIELDS]) : []
  const outer = ownBodies.length > 0 ? undefined : scopes[1]
  return {
    form: tool ?? (fieldOf(fieldOf(own, 'body'), 'mode') ? 'a Postman request' : ''),
    method: lookUp(all, 'method', 'httpmethod'),
    // API Gateway leaves its stage out of the event's own path.
    target: withQuery(textOf(fieldOf(context, 'path')), scopes) ?? target,
    otherTarget: target,
    host: lookUp(all, 'domainname', 'host'),
    headers,
    bodies: outer ? readBodyFields(outer, headers) : ownBodies,
    receivedAtMs: readTime(lookUp(all, ...TIME_FIELDS)),
    remoteAddress: lookUp(all, 'remoteaddress', 'remoteaddr', 'sourceip', 'clientip', 'clientaddress', 'ip'),
  }
}

/** A map or list that is itself the headers. smee.io adds `body`, `query` and `timestamp` to them. */
function readFlat(value: Container, isOutermost: boolean): Draft | undefined {
  const headers = readHeaders(value)
  const hasBody = fieldOf(value, ...BODY_FIELDS) !== undefined
  const hasSignature = textOf(fieldOf(value, 'signature', 'sig', 'sigheader')) !== undefined
  const isSure = looksLikeHeaders(headers) && (isOutermost || headers.some(([name]) => name.includes('-')))
  if (!isSure && !(isOutermost && hasBody && hasSignature)) return undefined
  if (!hasBody) return { form: '', headers, bodies: [] }
  const own = headers.filter(([name]) => ![...BODY_FIELDS, 'query'].includes(plainName(name)))
  const isSmee = fieldOf(value, 'query') && findHeader(own, 'timestamp')
  return { ...toDraft(own, [value]), form: isSmee ? 'a smee.io event' : '' }
}

function* search(value: Value, above: Scopes, depth: number): Generator<Draft> {
  if (!isContainer(value)) return
  const scopes = value.kind === 'map' ? [value, ...above].slice(0, MAX_SCOPES) : []
  const given = fieldOf(value, ...HEADER_FIELDS)
  const headers = given ? readHeaders(given) : []
  const isLabelled =
    depth <= 1 && (isContainer(given) || headers.length > 0) && fieldOf(value, ...BODY_FIELDS)
  if (looksLikeHeaders(headers) || isLabelled) {
    yield toDraft(headers, scopes)
    return
  }
  let hasInner = false
  for (const [key, one] of value.entries) {
    if (!isContainer(one) || SKIPPED_FIELDS.includes(plainName(key))) continue
    for (const draft of search(one, value.entries.length > MAX_SCOPE_FIELDS ? [] : scopes, depth + 1)) {
      hasInner = true
      yield draft
    }
  }
  // Deeper down, a lone pair or a pair's map would pass for headers.
  const mayBeFlat = depth === 0 || (value.kind === 'map' && !fieldOf(value, 'value'))
  const flat = !hasInner && mayBeFlat ? readFlat(value, depth === 0) : undefined
  if (!flat) return
  yield flat.bodies.length > 0 || !above[0] ? flat : toDraft(flat.headers, above)
}

/** Every request in a value. One that holds only headers has no bodies. */
export const findRequests = (value: Value): Draft[] => [...search(value, [], 0)]
