import type { AlertMessage, SendResult } from '@/lib/contract/alert'
import { newId } from '@/lib/ids'
import { notFound } from '@/lib/problem'
import { clientOf } from '@/lib/runtime/client-of'
import { type SendFailure, sendMail } from '@/lib/runtime/outbound/send-mail'
import type { Runtime } from '@/lib/runtime/runtime'
import { buildSetup } from '@/lib/signatures/judge/signing-setup'
import { signRequest } from '@/lib/signatures/sign/sign-request'
import { iso } from '@/lib/time'
import type { WireRequest } from '@/lib/wire/request'
import { type ChannelRow, NO_SMTP, targetOf } from './channels'
import { toSlack, wordAlert } from './word-alert'

function toRequest({ version }: Runtime, url: string, json: object): WireRequest {
  const headers: WireRequest['headers'] = [
    ['Content-Type', 'application/json'],
    ['User-Agent', `Hookproof/${version}`],
  ]
  return { method: 'POST', url, headers, body: Buffer.from(JSON.stringify(json)) }
}

function signStandard(request: WireRequest, id: string, secret: string): Promise<WireRequest> {
  const setup = buildSetup('standard-webhooks', {}, [{ kind: 'verify', value: secret }])
  return signRequest(
    setup,
    { ...request, headers: [...request.headers, ['webhook-id', id]] },
    { atMs: Date.now() },
  )
}

async function post(
  runtime: Runtime,
  request: WireRequest,
  signal?: AbortSignal,
): Promise<SendFailure | null> {
  const { answer, failure } = await clientOf(runtime).send(request, signal)
  if (!answer) return failure
  if (answer.status >= 200 && answer.status < 300) return null
  // Slack gives its reason as a code, such as `channel_is_archived`. Any other body might repeat the URL.
  const code = /^[a-z]+(_[a-z]+){1,5}$/.exec(answer.body.toString().trim())?.[0]
  return { message: `The channel answered ${answer.status}${code ? ` (${code})` : ''}.` }
}

/** Sends one message, and gives why that failed, or null. `id` stays the same on a retry, so a repeat can be recognised. */
export async function sendAlert(
  runtime: Runtime,
  channel: ChannelRow,
  id: string,
  message: AlertMessage,
  signal?: AbortSignal,
): Promise<SendFailure | null> {
  const target = targetOf(runtime, channel)
  if (target.type === 'email') {
    const { smtpUrl, smtpFrom: from, outboundTimeoutMs: timeoutMs } = runtime.config
    if (!smtpUrl) return { message: NO_SMTP }
    const { headline, lines, url } = wordAlert(message)
    const text = `${[headline, ...lines, url].join('\n\n')}\n`
    const mail = { id, from, to: target.to, subject: `[Hookproof] ${headline}`, text }
    return sendMail(clientOf(runtime), { url: smtpUrl, timeoutMs }, mail, signal)
  }
  const request =
    target.type === 'slack'
      ? toRequest(runtime, target.url, toSlack(wordAlert(message)))
      : await signStandard(toRequest(runtime, target.url, message), id, target.secret ?? '')
  return post(runtime, request, signal)
}

/** Sends a test message at once, without retries. */
export async function testChannel(runtime: Runtime, id: string): Promise<SendResult> {
  const channel = await runtime.db.read.alertChannel.findUnique({ where: { id } })
  if (!channel) throw notFound('alert channel')
  const data = { url: `${runtime.config.dashboardUrl}/overview` }
  const message = { type: 'channel.test', timestamp: iso(Date.now()), data } as const
  const failure =
    (await sendAlert(runtime, channel, newId('msg'), message, runtime.stopping))?.message ?? null
  const atMs = Date.now()
  await runtime.db.write(({ alertChannel }) =>
    alertChannel.updateMany({ where: { id }, data: { lastSentAtMs: atMs, lastFailure: failure } }),
  )
  return { at: iso(atMs), ok: failure === null, failure }
}
