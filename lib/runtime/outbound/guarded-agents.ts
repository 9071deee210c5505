import { Agent as HttpAgent } from 'node:http'
import { Agent as HttpsAgent } from 'node:https'
import { connect, isIP, type LookupFunction, type Socket } from 'node:net'
import { type Resolver, resolveTarget } from './resolve-target'

/** Node's own 250 ms gives up on a distant host's first address before it can answer. */
const NEXT_ADDRESS_MS = 2000
/** A request that meets the server's close of an idle connection fails. Gunicorn closes after 2 s, without notice. */
const IDLE_MS = 1000

export interface GuardedAgents {
  /** Rejects a forbidden literal address at once. A name is judged each time that it is dialled. */
  agentFor(url: URL): Promise<HttpAgent>
  /** A connection of its own, outside the pools. */
  connect(url: URL): Promise<Socket>
  destroy(): void
}

/** Connection pools that open a socket only to an address that the guard has passed. */
export function guardedAgents(allowsPrivateTargets: boolean, resolve: Resolver): GuardedAgents {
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
  const options = {
    lookup,
    keepAlive: true,
    timeout: IDLE_MS,
    autoSelectFamily: true,
    autoSelectFamilyAttemptTimeout: NEXT_ADDRESS_MS,
  }
  const plain = new HttpAgent(options)
  const secure = new HttpsAgent(options)
  /** Node looks up names only, so a literal address is judged here. */
  async function allowedHost(url: URL): Promise<string> {
    const host = url.hostname.replace(/^\[|\]$/g, '')
    if (isIP(host)) await guard(host)
    return host
  }
  return {
    async agentFor(url) {
      await allowedHost(url)
      return url.protocol === 'https:' ? secure : plain
    },
    async connect(url) {
      const port = Number(url.port || (url.protocol === 'https:' ? 443 : 80))
      return connect({ ...options, host: await allowedHost(url), port })
    },
    destroy() {
      plain.destroy()
      secure.destroy()
    },
  }
}
