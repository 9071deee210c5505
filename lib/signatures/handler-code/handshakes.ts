import { parsedBody } from './write-message'
import { Writer } from './writer'

interface HandshakeCode {
  /** A check that the provider does not sign is answered before verification. */
  isSigned: boolean
  /** The check is a GET, which the route must then take. */
  isGet?: boolean
  write(out: Writer, acknowledgement: string): void
}

export function writeReply(out: Writer, status: number, type: string, body: string): string {
  return out.call('reply', String(status), out.dialect.literal(type), body)
}

const field = (out: Writer, path: string): string =>
  out.call('jsonText', parsedBody(out, {}), out.dialect.literal(path))
const is = (out: Writer, value: string, text: string): string =>
  out.call('equals', value, out.dialect.literal(text))
const jsonReply = (out: Writer, values: Record<string, string>): string => {
  const pairs = Object.entries(values).flatMap(([name, value]) => [out.dialect.literal(name), value])
  return writeReply(out, 200, 'application/json', out.call('toJson', ...pairs))
}

/** A provider declares its handshake as a function, which cannot be translated. A test holds the two together. */
export const HANDSHAKES: Record<string, HandshakeCode> = {
  slack: {
    isSigned: true,
    write(out) {
      const reply = jsonReply(out, { challenge: field(out, 'challenge') })
      out.returnIf(is(out, field(out, 'type'), 'url_verification'), reply)
    },
  },
  zoom: {
    isSigned: true,
    write(out) {
      const isCheck = is(out, field(out, 'event'), 'endpoint.url_validation')
      const answer = new Writer(out.dialect)
      const plainToken = answer.keep('token', () => field(out, 'payload.plainToken'))
      const bytes = [out.dialect.variable('secret'), plainToken].map((text) => out.call('utf8', text))
      const signed = answer.keep('signed', () => out.call('hmacOf', out.dialect.hash('sha256'), ...bytes))
      answer.return(jsonReply(out, { plainToken, encryptedToken: out.call('toHex', signed) }))
      out.lines.push(...out.dialect.when(isCheck, answer.lines))
    },
  },
  discord: {
    isSigned: true,
    write(out, acknowledgement) {
      const { literal, words } = out.dialect
      const isPing = [is(out, field(out, 'type'), '1'), out.call('isEmpty', field(out, 'event.type'))]
      out.returnIf(
        isPing.join(` ${words.and} `),
        writeReply(out, 200, 'application/json', literal('{"type":1}')),
      )
      out.returnIf(is(out, field(out, 'type'), '0'), acknowledgement)
    },
  },
  meta: {
    isSigned: false,
    isGet: true,
    write(out) {
      const { literal, variable, words } = out.dialect
      const query = (name: string): string => out.call('queryValue', variable('request'), literal(name))
      const token = out.keep('token', () => query('hub.verify_token'))
      const isRight = out.call(
        'safeEqual',
        out.call('utf8', token),
        out.call('utf8', variable('verifyToken')),
      )
      out.returnIf(
        [out.call('isSet', token), isRight].join(` ${words.and} `),
        writeReply(out, 200, 'text/plain', query('hub.challenge')),
      )
    },
  },
  woocommerce: {
    isSigned: false,
    write(out, acknowledgement) {
      const body = out.call('asText', out.call('body'))
      out.returnIf(out.call('hasPrefix', body, out.dialect.literal('webhook_id=')), acknowledgement)
    },
  },
  cybersource: {
    isSigned: false,
    isGet: true,
    write: (out, acknowledgement) => out.returnIf(is(out, out.call('method'), 'GET'), acknowledgement),
  },
  woovi: {
    isSigned: false,
    write: (out, acknowledgement) =>
      out.returnIf(out.call('isSet', field(out, 'data_criacao')), acknowledgement),
  },
  worldline: {
    isSigned: false,
    isGet: true,
    write(out) {
      const { literal, variable, words } = out.dialect
      const challenge = out.keep('challenge', () =>
        out.call('headerValue', variable('request'), literal('x-gcs-webhooks-endpoint-verification')),
      )
      out.returnIf(
        [is(out, out.call('method'), 'GET'), out.call('isSet', challenge)].join(` ${words.and} `),
        writeReply(out, 200, 'text/plain', challenge),
      )
    },
  },
}

/** What the user must do about a handshake that the code does not answer. */
export const HANDSHAKE_NOTES: Record<string, string> = {
  'aws-sns':
    'This code does not confirm a subscription. Your callback gets the SubscriptionConfirmation: check its TopicArn, and open its SubscribeURL. Check the TopicArn of every message, since any topic’s messages verify.',
  circle:
    'This code does not answer the HEAD request with which Circle checks the URL. Add a route that answers it with 200.',
}
