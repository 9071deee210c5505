import type { ReceiverCheckInput, ReceiverCheckView } from '@/lib/contract/receiver-check'
import { setupOf } from '@/lib/endpoints/endpoint'
import { getEndpoint } from '@/lib/endpoints/find-endpoint'
import { Problem } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import { CannotSign } from '@/lib/signatures/scheme/cannot-sign'
import { runCheck } from './run-check'

/** Checks a handler with an endpoint's provider and secret. It stops when the caller hangs up. */
export async function checkReceiver(
  runtime: Runtime,
  { endpointId, url }: ReceiverCheckInput,
  signal: AbortSignal,
): Promise<ReceiverCheckView> {
  const setup = setupOf(await getEndpoint(runtime, endpointId))
  const { allowsPrivateTargets } = runtime.config
  try {
    return await runCheck(setup, url, { allowsPrivateTargets, stops: [signal, runtime.stopping] })
  } catch (error) {
    throw error instanceof CannotSign ? new Problem(409, 'cannot_sign', error.message) : error
  }
}
