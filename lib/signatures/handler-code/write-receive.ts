import { findHeader } from '@/lib/wire/request'
import { acknowledgementOf, describeAcknowledgement } from '../providers/acknowledge'
import type { Provider } from '../providers/provider'
import type { Scheme } from '../scheme/scheme'
import type { Dialect, FunctionSpec, Parameter } from './dialect'
import { HANDSHAKES, writeReply } from './handshakes'
import { verifyParameters } from './write-verify'
import { Writer } from './writer'

/** The values that `receive` takes from the environment. */
export function secretParameters({ scheme, handshake }: Provider): Parameter[] {
  if (scheme?.encryption) return ['secret', 'privateKey']
  return typeof handshake?.proof === 'object' ? ['secret', 'verifyToken'] : ['secret']
}

/** The function `receive`: decrypt, verify, answer a handshake, hand on the event, acknowledge. */
export function writeReceive(dialect: Dialect, provider: Provider, scheme: Scheme): FunctionSpec {
  const { literal, variable } = dialect
  const out = new Writer(dialect)
  const { status, headers, body } = acknowledgementOf(provider)
  const acknowledgement = writeReply(
    out,
    status,
    findHeader(headers, 'content-type')?.split(';')[0] ?? 'text/plain',
    literal(body),
  )
  const handshake = HANDSHAKES[provider.id]
  const writeHandshake = (isSigned: boolean): void => {
    if (handshake?.isSigned !== isSigned) return
    out.comment(`${provider.name} checks the URL before it sends events.`)
    handshake.write(out, acknowledgement)
  }

  writeHandshake(false)
  const refusal = writeReply(out, 401, 'text/plain', literal('Invalid signature'))
  const payload = scheme.encryption
    ? out.keep('plaintext', () => out.call('decrypt', out.call('body'), variable('privateKey')))
    : out.call('body')
  if (scheme.encryption) out.returnIf(out.call('hasNoBytes', payload), refusal)
  const verify = `${dialect.functionName('verify', true)}(${verifyParameters(scheme).map(variable).join(', ')})`
  out.returnIf(out.call('not', verify), refusal)
  writeHandshake(true)
  out.lines.push(...dialect.deliver(payload))
  out.comment(
    `What counts as received: ${describeAcknowledgement(provider).replace(/^./, (first) => first.toLowerCase())}.`,
  )
  out.return(acknowledgement)
  return {
    name: 'receive',
    isPublic: true,
    comment: 'Hands a genuine event to the callback, and returns the reply to send.',
    parameters: ['request', ...secretParameters(provider), 'onEvent'],
    returns: 'reply',
    lines: out.lines,
  }
}
