import type { AttemptView } from '@/lib/contract/replay'
import { type Api, openApi } from './api/api'
import type { ReplayFlags } from './commands/replay'
import { readBody } from './input/read-body'
import { reportAnswer } from './output/answer'
import { CommandError, EXIT } from './output/exit'
import { warn } from './output/terminal'

/** The server's own limit for the app ends the wait first. */
const SERVER_TIMEOUT_MS = 290_000
const APP_TIMEOUT_SECONDS = 30
const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])$/

async function fromServer(api: Api, id: string, flags: ReplayFlags): Promise<AttemptView> {
  const { to: url, signing, confirm, secretId, header: headers, appendPath } = flags
  if (LOOPBACK.test(new URL(url).hostname) && !LOOPBACK.test(new URL(api.server).hostname))
    warn(`${api.server} sends this, so localhost means that machine. --local sends it from here.`)
  const bodyBase64 =
    flags.body === undefined ? undefined : (await readBody(flags.body, flags.raw)).toString('base64')
  const body = { url, signing, confirm, secretId, headers, appendPath, bodyBase64 }
  try {
    return await api.call(`/deliveries/${id}/replays`, { body, timeoutMs: SERVER_TIMEOUT_MS })
  } catch (error) {
    if (!(error instanceof CommandError) || error.problemCode !== 'confirmation_required') throw error
    throw new CommandError(EXIT.refused, error.message.replace('Confirm to sign', 'Add --confirm to sign'))
  }
}

async function fromHere(
  api: Api,
  id: string,
  { to, signing, appendPath }: ReplayFlags,
): Promise<AttemptView> {
  const { createCourier } = await import('./api/local-sender')
  const courier = createCourier(api, { url: to, appendPath, timeoutSeconds: APP_TIMEOUT_SECONDS })
  const handover = await courier.fetch(id, signing)
  if (handover.whyOriginal) throw new CommandError(EXIT.refused, handover.whyOriginal)
  return courier.report(id, handover, await courier.send(handover))
}

export async function replay(deliveryId: string, flags: ReplayFlags): Promise<void> {
  const api = await openApi(flags)
  const id = encodeURIComponent(deliveryId.trim())
  reportAnswer(await (flags.local ? fromHere : fromServer)(api, id, flags), flags.json)
}
