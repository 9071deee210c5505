import { randomBytes } from 'node:crypto'
import type { SessionView } from '@/lib/contract/session'
import type { Runtime } from '@/lib/runtime/runtime'
import type { Actor } from './actor'
import { actorOfHash, hashToken, tokenHashOf } from './authenticate'
import { readCookie, writeCookie } from './cookie'
import { recordAudit } from './record-audit'
import { refuseToken } from './refuse-token'

const LIFETIME_SECONDS = 30 * 86_400

const isSecure = (request: Request): boolean => request.headers.get('origin')?.startsWith('https:') ?? false

export function describeSession({ config, version }: Runtime, { name, role }: Actor): SessionView {
  const { publicUrl, isPublicUrlFixed, intakePort, maxBodyBytes } = config
  return { name, role, publicUrl, isPublicUrlFixed, intakePort, maxBodyBytes, version }
}

export async function signIn(
  runtime: Runtime,
  request: Request,
  token: string,
  address: string | null,
): Promise<Response> {
  const tokenHash = tokenHashOf(runtime, token)
  const actor = await actorOfHash(runtime, tokenHash)
  if (!actor) throw refuseToken(runtime, address)
  const cookie = randomBytes(32).toString('base64url')
  await runtime.db.write(async (models) => {
    await models.signIn.deleteMany({ where: { expiresAtMs: { lt: Date.now() } } })
    const expiresAtMs = Date.now() + LIFETIME_SECONDS * 1000
    await models.signIn.create({ data: { hash: hashToken(cookie), tokenHash, expiresAtMs } })
  })
  await recordAudit(runtime, actor, { action: 'signed_in', detail: { address } })
  const headers = { 'Set-Cookie': writeCookie(runtime.config, cookie, LIFETIME_SECONDS, isSecure(request)) }
  return Response.json(describeSession(runtime, actor), { headers })
}

export async function signOut(runtime: Runtime, request: Request): Promise<Response> {
  const hash = hashToken(readCookie(runtime.config, request.headers.get('cookie')) ?? '')
  await runtime.db.write((models) => models.signIn.deleteMany({ where: { hash } }))
  runtime.bus.publish('tokens')
  const headers = { 'Set-Cookie': writeCookie(runtime.config, '', 0, isSecure(request)) }
  return new Response(null, { status: 204, headers })
}
