import { setTimeout as sleep } from 'node:timers/promises'
import { openApi } from '../../api/api'
import { findEndpoint } from '../../api/find-endpoint'
import { createLocalSender } from '../../api/local-sender'
import { CommandError, EXIT } from '../../output/exit'
import { withoutCredentials } from '@/lib/runtime/outbound/url-credentials'
import type { ListenFlags } from './flags'
import { chooseDeliveries, describeChoice } from './choose-deliveries'
import { readPosition, usualCursorFile } from './cursor-file'
import { createListenLog, type ListenLog } from './listen-log'
import { Listener } from './listener'

const FIRST_RETRY_MS = 250
const LAST_RETRY_MS = 5000

/** The first signal lets the command end cleanly. A second one finds no handler, and ends it at once. */
function stopOnSignals(): AbortSignal {
  const stop = new AbortController()
  for (const name of ['SIGINT', 'SIGTERM']) process.once(name, () => stop.abort())
  return stop.signal
}

async function keepConnected(
  listener: Listener,
  log: ListenLog,
  greeting: string,
  stopped: AbortSignal,
): Promise<void> {
  let retryMs = FIRST_RETRY_MS
  let isDown = false
  let hello = greeting
  const onReady = (backlogCount: number): void => {
    log.state('connected', backlogCount > 0 ? `${hello} ${backlogCount} arrived meanwhile.` : hello)
    isDown = false
    hello = 'Connected again.'
  }
  while (!stopped.aborted) {
    try {
      await listener.connect(onReady, () => (retryMs = FIRST_RETRY_MS))
    } catch (error) {
      if (stopped.aborted) return
      if (!(error instanceof CommandError) || error.exitCode !== EXIT.unreachable) throw error
      if (!isDown)
        log.state(
          'disconnected',
          `The connection is down. ${error.message} Reconnecting; stored deliveries will follow.`,
        )
      isDown = true
    }
    await sleep(retryMs, undefined, { signal: stopped }).catch(() => undefined)
    retryMs = Math.min(retryMs * 2, LAST_RETRY_MS)
  }
}

export async function listen(endpointName: string, flags: ListenFlags): Promise<void> {
  const api = await openApi(flags)
  const endpoint = await findEndpoint(api, endpointName)
  const { forwardTo: url, appendPath, signing, timeout: timeoutSeconds, pingTimeout: silenceSeconds } = flags
  const shownUrl = withoutCredentials(url)
  const cursorFile = flags.cursorFile ?? usualCursorFile(endpoint.id, shownUrl)
  const saved = readPosition(cursorFile, endpoint.id)

  const log = createListenLog(flags.json)
  const stopped = stopOnSignals()
  const choice = chooseDeliveries(endpoint, flags)
  const sender = createLocalSender(api, { url, appendPath, timeoutSeconds, signal: stopped })
  const listener = new Listener(
    { api, endpointId: endpoint.id, choice, cursorFile, silenceSeconds, sender, log, signing, stopped },
    flags.since === undefined ? saved : { after: flags.since },
  )
  log.note(describeChoice(choice))
  await keepConnected(
    listener,
    log,
    `Listening to ${endpoint.name} (${endpoint.url}), and forwarding to ${shownUrl}.`,
    stopped,
  )
}
