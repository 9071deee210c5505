import { randomBytes } from 'node:crypto'
import type { NewTokenView, TokenInput, TokenView } from '@/lib/contract/access'
import type { Page } from '@/lib/contract/fields'
import type { Role } from '@/lib/contract/session'
import { newId } from '@/lib/ids'
import { notFound } from '@/lib/problem'
import type { RowOf } from '@/lib/runtime/db/database'
import type { Runtime } from '@/lib/runtime/runtime'
import { iso, isoOrNull } from '@/lib/time'
import { hashToken } from './authenticate'

const toView = ({ id, name, role, createdAtMs, revokedAtMs }: RowOf<'Token'>): TokenView => ({
  id,
  name,
  role: role as Role,
  createdAt: iso(createdAtMs),
  revokedAt: isoOrNull(revokedAtMs),
})

export async function listTokens({ db }: Runtime): Promise<Page<TokenView>> {
  const rows = await db.read.token.findMany({ orderBy: { createdAtMs: 'desc' } })
  return { data: rows.map(toView), nextCursor: null }
}

export async function createToken({ db }: Runtime, input: TokenInput): Promise<NewTokenView> {
  const token = `hp_${randomBytes(24).toString('base64url')}`
  const data = { id: newId('tok'), ...input, hash: hashToken(token), createdAtMs: Date.now() }
  return { ...toView(await db.write((models) => models.token.create({ data }))), token }
}

/** Its sign-ins go with it, and the signal makes every open stream check its token. */
export async function revokeToken({ db, bus }: Runtime, id: string): Promise<void> {
  await db.write(async (models) => {
    const token = await models.token.findUnique({ where: { id } })
    if (!token) throw notFound('token')
    await models.token.update({ where: { id }, data: { revokedAtMs: token.revokedAtMs ?? Date.now() } })
    await models.signIn.deleteMany({ where: { tokenHash: token.hash } })
  })
  bus.publish('tokens')
}
