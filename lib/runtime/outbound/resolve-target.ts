import { isIP } from 'node:net'
import { classifyAddress } from './classify-address'

export type Resolver = (hostname: string) => Promise<string[]>

class ForbiddenAddress extends Error {
  readonly code = 'HOOKPROOF_FORBIDDEN_ADDRESS'
}

/** A hosts file often lists one of the two, while the app listens on the other. */
const LOOPBACK = ['127.0.0.1', '::1']

/** The addresses of a host that may be dialled. The caller dials these, and never looks the name up again. */
export async function resolveTarget(
  hostname: string,
  allowsPrivateTargets: boolean,
  resolve: Resolver,
): Promise<string[]> {
  const isLocalhost = /(^|\.)localhost\.?$/i.test(hostname)
  const found = isIP(hostname) ? [hostname] : isLocalhost ? LOOPBACK : await resolve(hostname)
  const classes = found.map(classifyAddress)
  const allowed = found.filter(
    (_, at) => classes[at] === 'public' || (classes[at] === 'private' && allowsPrivateTargets),
  )
  if (allowed.length > 0) return allowed
  throw new ForbiddenAddress(
    classes.includes('private')
      ? `${hostname} is a loopback or private address, and HOOKPROOF_ALLOW_PRIVATE_TARGETS forbids those.`
      : `${hostname} is a link-local or cloud metadata address. Hookproof never sends to those.`,
  )
}
