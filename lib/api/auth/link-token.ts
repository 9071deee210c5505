import { newId } from '@/lib/ids'
import type { Runtime } from '@/lib/runtime/runtime'
import { hashToken } from './hash-token'

const PREFIX = 'link'
const LIVE = `"id" LIKE '${PREFIX}%' AND "revokedAtMs" IS NULL`

/**
 * The admin token of the printed sign-in link, or null when HOOKPROOF_TOKEN replaces it. It is derived from the
 * encryption key, so each start prints the same one until it is revoked, and only its hash is stored.
 */
export async function linkToken({ config, db, vault }: Runtime): Promise<string | null> {
  return db.transact(async (sql) => {
    await sql.lock('tokens')
    if (config.token !== null) {
      await sql.run(`UPDATE "Token" SET "revokedAtMs" = ? WHERE ${LIVE}`, [Date.now()])
      return null
    }
    const [row] = await sql.all<{ id: string }>(`SELECT "id" FROM "Token" WHERE ${LIVE}`)
    const id = row?.id ?? newId(PREFIX)
    const token = `hp_${vault.derive(id)}`
    const hash = hashToken(token)
    if (row) await sql.run('UPDATE "Token" SET "hash" = ? WHERE "id" = ?', [hash, id])
    else
      await sql.insert('Token', [{ id, name: 'Sign-in link', role: 'admin', hash, createdAtMs: Date.now() }])
    return token
  })
}
