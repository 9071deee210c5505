import { setTimeout as sleep } from 'node:timers/promises'
import type { AppCheckInput, AppCheckResult } from '@/lib/contract/app-check'
import type { Explanation, Handling } from '@/lib/signatures/diagnosis/computations/computation'
import { findHeader } from '@/lib/wire/request'
import { openApi, type Api } from '../../api/api'
import type { ServerFlags } from '../../input/shared-options'
import { CommandError, EXIT } from '../../output/exit'
import { warn } from '../../output/terminal'

const DELIVERY_ID = /^dlv_[a-z\d]{1,64}$/
const TIMEOUT_MS = 5000
/** An attempt is recorded only after the app has answered, so the first call may come too early. */
const RETRY_WAITS_MS = [100, 400, 1000]

/** Null if no server is set up. Only one that a flag names must be usable. */
export async function findServer(flags: ServerFlags): Promise<Api | null> {
  try {
    return await openApi(flags)
  } catch (error) {
    const isAskedFor = [flags.server, flags.token, flags.tokenFile, flags.profile].some(Boolean)
    if (isAskedFor || !(error instanceof CommandError)) throw error
    if (error.exitCode !== EXIT.denied) warn(`Findings stay in this terminal. ${error.message}`)
    return null
  }
}

/** Has the findings kept with the attempt, if Hookproof sent the request. Gives them as the server amends them. */
export async function tellServer(
  api: Api,
  explanation: Explanation,
  handling: Handling,
): Promise<Explanation> {
  const { request, status, atMs } = handling
  const deliveryId = findHeader(request.headers, 'hookproof-delivery') ?? ''
  if (!DELIVERY_ID.test(deliveryId)) return explanation

  const { matched, findings, comparison, keyFailsOn } = explanation
  const { body, ...head } = request
  const post = (): Promise<AppCheckResult> => {
    const input: AppCheckInput = {
      request: { ...head, bodyBase64: body.toString('base64') },
      ageMs: Math.max(Date.now() - atMs, 0),
      status,
      matched,
      findings,
      comparison,
      keyFailsOn,
    }
    return api.call(`/deliveries/${deliveryId}/app-checks`, { body: input, timeoutMs: TIMEOUT_MS })
  }
  try {
    let result = await post()
    for (const waitMs of RETRY_WAITS_MS) {
      if (result.attemptId) break
      await sleep(waitMs)
      result = await post()
    }
    return {
      ...explanation,
      findings: result.findings,
      comparison: result.isMessageRight ? null : comparison,
    }
  } catch (error) {
    if (!(error instanceof CommandError)) throw error
    warn(`This finding does not show on ${deliveryId}. ${error.message}`)
    return explanation
  }
}
