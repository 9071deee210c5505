import type { Provider, Reply } from './provider'

/** Used where the provider's own schedule is not known: about a day in all. */
const USUAL_RETRY_SECONDS = [5, 30, 120, 600, 1800, 3600, 14_400, 57_600]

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

/** Whether the provider would count this response as received. */
export function isAcknowledged(
  { acknowledge: { status, body, withinSeconds = Infinity } }: Provider,
  response: { status: number; body: Buffer; durationMs: number },
): boolean {
  const range = status === '2xx' ? { from: 200, to: 299 } : status
  const isRightStatus = Array.isArray(range)
    ? range.includes(response.status)
    : response.status >= range.from && response.status <= range.to
  const isRightBody = body === undefined || response.body.equals(Buffer.from(body))
  return isRightStatus && isRightBody && response.durationMs <= withinSeconds * 1000
}

/** Such as `Status 200 with exactly the body SUCCESS, within 5 s`. */
export function describeAcknowledgement({ acknowledge: { status, body, withinSeconds } }: Provider): string {
  const statuses =
    status === '2xx'
      ? 'Any 2xx status'
      : `Status ${Array.isArray(status) ? status.join(' or ') : `${status.from} to ${status.to}`}`
  return (
    statuses +
    (body ? ` with exactly the body ${body}` : '') +
    (withinSeconds ? `, within ${withinSeconds} s` : '')
  )
}

/** The waits between the provider's retries, or a usual schedule where they are not known. */
export function retrySecondsOf({ retries }: Pick<Provider, 'retries'>): number[] {
  return retries.seconds.length > 0 ? retries.seconds : USUAL_RETRY_SECONDS
}
