import { createOutboundClient, type OutboundClient } from './outbound/client'
import type { Runtime } from './runtime'

/** The server's client, under its settings. */
export function clientOf({ once, config }: Runtime): OutboundClient {
  const { allowsPrivateTargets, outboundTimeoutMs: timeoutMs } = config
  return once('outbound client', () => createOutboundClient({ allowsPrivateTargets, timeoutMs }))
}
