import { once } from 'node:events'
import type { Socket } from 'node:net'
import type { OutboundClient } from './client'
import { nameFailure } from './name-failure'

export interface Mail {
  /** The same for each attempt at one message. */
  id: string
  from: string
  to: string[]
  subject: string
  text: string
}

export interface SendFailure {
  message: string
  /** Some recipients have it, so it must not be sent again. */
  isPartial?: boolean
}

/** An error from nodemailer has the server's own words, which say what to change. */
function describe(error: unknown, url: URL, timeoutMs: number): string {
  const { response } = error as { response?: unknown }
  if (typeof response !== 'string') return nameFailure(error, url, timeoutMs).message
  return `The mail server answered: ${response.replace(/\p{Cc}+/gu, ' ').slice(0, 300)}`
}

/** Sends plain text over a connection that the client's guard has passed. Gives why that failed, or null. */
export async function sendMail(
  client: OutboundClient,
  { url, timeoutMs }: { url: string; timeoutMs: number },
  { id, ...mail }: Mail,
  stop?: AbortSignal,
): Promise<SendFailure | null> {
  const { createTransport } = await import('nodemailer')
  const server = new URL(url)
  server.port ||= server.protocol === 'smtps:' ? '465' : '587'
  const timeout = AbortSignal.timeout(timeoutMs)
  const signal = stop ? AbortSignal.any([stop, timeout]) : timeout
  let connection: Socket | undefined
  try {
    connection = await client.connect(server)
    await once(connection, 'connect', { signal })
    // Until nodemailer listens, an error on the socket would end the process.
    connection.on('error', () => undefined)
    const messageId = `<${id}@${/@([^>\s]+)/.exec(mail.from)?.[1] ?? 'localhost'}>`
    const headers = { 'Auto-Submitted': 'auto-generated' }
    const transport = createTransport({ url: server.href, connection })
    const { rejected } = await transport.sendMail({ ...mail, messageId, headers, signal })
    return rejected.length > 0
      ? { message: `The mail server refused ${rejected.join(', ')}.`, isPartial: true }
      : null
  } catch (error) {
    return { message: describe(signal.aborted ? signal.reason : error, server, timeoutMs) }
  } finally {
    connection?.destroy()
  }
}
