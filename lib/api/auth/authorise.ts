import { hasRole, type Role } from '@/lib/contract/session'
import { Problem } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import type { Actor } from './actor'
import { authenticate, bearerOf } from './authenticate'
import { refuseToken } from './refuse-token'

/** SameSite is not enough: every other port of localhost is the same site. */
function refuseCrossOrigin(runtime: Runtime, { headers }: Request): void {
  const site = headers.get('sec-fetch-site')
  const origin = headers.get('origin') ?? ''
  const hosts = [headers.get('host'), runtime.config.publicUrl && new URL(runtime.config.publicUrl).host]
  if (site ? site === 'same-origin' : URL.canParse(origin) && hosts.includes(new URL(origin).host)) return
  throw new Problem(403, 'cross_origin', 'A signed-in browser may write only from the dashboard itself.')
}

export async function authorise(
  runtime: Runtime,
  request: Request,
  role: Role,
  address: string | null,
): Promise<Actor> {
  const hasBearer = bearerOf(request.headers) !== undefined
  const actor = await authenticate(runtime, request.headers)
  if (!actor && hasBearer) throw refuseToken(runtime, address)
  if (!actor) throw new Problem(401, 'unauthenticated', 'Sign in, or send "Authorization: Bearer <token>".')
  if (!hasBearer && request.method !== 'GET' && request.method !== 'HEAD') refuseCrossOrigin(runtime, request)
  if (!hasRole(actor.role, role)) throw new Problem(403, 'forbidden', `This needs the ${role} role.`)
  return actor
}
