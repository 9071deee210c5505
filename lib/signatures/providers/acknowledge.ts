import type { Provider, Reply } from './provider'

export function textReply(body: string): Reply {
  return { status: 200, headers: [['Content-Type', 'text/plain; charset=utf-8']], body }
}

export function jsonReply(value: object): Reply {
  return { status: 200, headers: [['Content-Type', 'application/json']], body: JSON.stringify(value) }
}

/** What Hookproof answers to a delivery that it accepts. */
export function acknowledgementOf({ reply, acknowledge }: Provider): Reply {
  return reply ?? textReply(acknowledge.body ?? 'OK')
}

/** For a provider that looks for its word near the start of the body. */
export function holdsWordEarly(
  { body = '', bodyWithinChars }: Provider['acknowledge'],
  answer: Buffer,
): boolean {
  return bodyWithinChars !== undefined && answer.toString('utf8', 0, bodyWithinChars).includes(body)
}

/** Whether the provider would count this response as received. */
export function isAcknowledged(
  { acknowledge }: Provider,
  response: { status: number; body: Buffer; durationMs: number },
): boolean {
  const { status, body, withinSeconds = Infinity } = acknowledge
  const range = status === '2xx' ? { from: 200, to: 299 } : status
  const isRightStatus = Array.isArray(range)
    ? range.includes(response.status)
    : response.status >= range.from && response.status <= range.to
  const isRightBody =
    body === undefined ||
    response.body.equals(Buffer.from(body)) ||
    holdsWordEarly(acknowledge, response.body)
  return isRightStatus && isRightBody && response.durationMs <= withinSeconds * 1000
}

/** Such as `Status 200 with exactly the body SUCCESS, within 5 s`. */
export function describeAcknowledgement({ acknowledge }: Provider): string {
  const { status, body, bodyWithinChars, withinSeconds } = acknowledge
  const words = bodyWithinChars
    ? `${body} in the body’s first ${bodyWithinChars} characters`
    : `exactly the body ${body}`
  const statuses =
    status === '2xx'
      ? 'Any 2xx status'
      : `Status ${Array.isArray(status) ? status.join(' or ') : `${status.from} to ${status.to}`}`
  return statuses + (body ? ` with ${words}` : '') + (withinSeconds ? `, within ${withinSeconds} s` : '')
}
