// The findings that only a look inside the app can give. `docs/findings.md` describes their codes.
import type { FaultKind } from '../fault'
import type { Framework } from './computation'

export const appBodyOther: FaultKind = {
  code: 'app_body_other',
  area: 'body',
  summary: (detail) => `Your code hashed ${detail}.`,
  fix: 'Hash the raw bytes of the request, before anything parses or changes them.',
}

export const appMessageOther: FaultKind = {
  code: 'app_message_other',
  area: 'message',
  summary: (detail) => `Your code hashed ${detail}.`,
  fix: 'Build the message exactly as the scheme says, from the raw body and this request’s own headers.',
}

export const appKeyOther: FaultKind = {
  code: 'app_key_other',
  area: 'key',
  summary: (detail) => `Your app verifies with the wrong key. ${detail}`,
  fix: 'Give your app this webhook’s own secret or public key, and restart it.',
}

export const appUnhashed: FaultKind = {
  code: 'app_unhashed',
  area: 'message',
  summary: (detail) => `Your app was not seen to compute this request’s signature: ${detail}.`,
  fix: 'Log the error that your handler catches. Look at the middleware before it, the header that it reads, and the body and secret that it passes on.',
}

export const COMPUTATION_KINDS = [appBodyOther, appMessageOther, appKeyOther, appUnhashed]

/** The faults that a body parser causes. Others, such as a wrong charset, arise with the raw body too. */
// prettier-ignore
export const PARSER_CODES = [
  'body_json', 'body_form', 'body_fields', 'body_printed', 'body_wrapped', 'body_empty', 'app_body_other',
]

export const RAW_BODY_FIXES: Record<Framework, string> = {
  express:
    "Hash the raw bytes. In Express, put express.raw({ type: '*/*' }) on this route, declare the route before any app.use(express.json()), and pass req.body as it is.",
  fastify:
    "Hash the raw bytes. In Fastify, register this route in a plugin of its own with addContentTypeParser('application/json', { parseAs: 'buffer' }, (request, body, done) => done(null, body)), and pass request.body as it is.",
  next: 'Hash the raw bytes. In a Next.js route handler, pass Buffer.from(await request.arrayBuffer()), and parse it only afterwards. Under pages/api, set config.api.bodyParser to false and read the stream.',
  '@nestjs':
    'Hash the raw bytes. In NestJS, create the app with { rawBody: true }, and pass request.rawBody.',
}
