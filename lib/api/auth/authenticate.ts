import { hash, timingSafeEqual } from 'node:crypto'
import type { Role } from '@/lib/contract/session'
import type { Runtime } from '@/lib/runtime/runtime'
import type { Actor } from './actor'
import { readCookie } from './cookie'

/** Generated tokens are 192 random bits or more, so a fast hash is enough. */
export const hashToken = (token: string): string => hash('sha256', token)

/** What the database keeps of a token. HOOKPROOF_TOKEN may be weak, so its hash is derived with the encryption key. */
export function tokenHashOf(runtime: Runtime, token: string): string {
  const given = hashToken(token)
  const own = runtime.config.token
  const isOwn = own !== null && timingSafeEqual(Buffer.from(given), Buffer.from(hashToken(own)))
  return isOwn ? runtime.vault.derive(given) : given
}

export async function actorOfHash(runtime: Runtime, hash: string): Promise<Actor | null> {
  const own = runtime.config.token
  if (own !== null && hash === tokenHashOf(runtime, own))
    return { id: 'env', name: 'HOOKPROOF_TOKEN', role: 'admin' }
  const token = await runtime.db.read.token.findUnique({ where: { hash } })
  return token && token.revokedAtMs === null
    ? { id: token.id, name: token.name, role: token.role as Role }
    : null
}

/** Reads the database each time, so that revoking a token takes effect at once on every replica. */
export async function authenticate(runtime: Runtime, headers: Pick<Headers, 'get'>): Promise<Actor | null> {
  const bearer = bearerOf(headers)
  if (bearer !== undefined) return actorOfHash(runtime, tokenHashOf(runtime, bearer))
  const cookie = readCookie(runtime.config, headers.get('cookie'))
  if (!cookie) return null
  const signIn = await runtime.db.read.signIn.findUnique({ where: { hash: hashToken(cookie) } })
  return signIn && signIn.expiresAtMs > Date.now() ? actorOfHash(runtime, signIn.tokenHash) : null
}

export const bearerOf = (headers: Pick<Headers, 'get'>): string | undefined =>
  /^bearer +(\S+)$/i.exec(headers.get('authorization') ?? '')?.[1]
