import { isIP, type LookupFunction } from 'node:net'
import { buildConnector } from 'undici'
import { type Resolver, resolveTarget } from './resolve-target'

/** Node's own 250 ms gives up on a distant host's first address before it can answer. */
const NEXT_ADDRESS_MS = 2000

/** Opens a socket only to an address that the guard has passed. */
export function guardedConnector(
  allowsPrivateTargets: boolean,
  timeoutMs: number,
  resolve: Resolver,
): buildConnector.connector {
  const guard = (hostname: string): Promise<string[]> =>
    resolveTarget(hostname, allowsPrivateTargets, resolve)
  const lookup: LookupFunction = (hostname, _options, done) =>
    void guard(hostname).then(
      (addresses) =>
        done(
          null,
          addresses.map((address) => ({ address, family: isIP(address) })),
        ),
      (error: Error) => done(error, []),
    )
  const connect = buildConnector({
    lookup,
    timeout: timeoutMs,
    autoSelectFamily: true,
    autoSelectFamilyAttemptTimeout: NEXT_ADDRESS_MS,
  })
  return (options, done) => {
    // Node looks up names only, so a literal address is judged here.
    if (!isIP(options.hostname)) return connect(options, done)
    guard(options.hostname)
      .then(() => connect(options, done))
      .catch((error: Error) => done(error, null))
  }
}
