import { newId } from '@/lib/ids'
import type { Runtime } from '@/lib/runtime/runtime'
import { hashToken } from './authenticate'

const PREFIX = 'link'
const LIVE = { id: { startsWith: PREFIX }, revokedAtMs: null }

/**
 * The admin token of the printed sign-in link, or null when HOOKPROOF_TOKEN replaces it. It is derived from the
 * encryption key, so each start prints the same one until it is revoked, and only its hash is stored.
 */
export async function linkToken({ config, db, vault }: Runtime): Promise<string | null> {
  return db.write(async (models, lock) => {
    await lock('tokens')
    if (config.token !== null) {
      await models.token.updateMany({ where: LIVE, data: { revokedAtMs: Date.now() } })
      return null
    }
    const id = (await models.token.findFirst({ where: LIVE }))?.id ?? newId(PREFIX)
    const token = `hp_${vault.derive(id)}`
    const hash = hashToken(token)
    await models.token.upsert({
      where: { id },
      update: { hash },
      create: { id, name: 'Sign-in link', role: 'admin', hash, createdAtMs: Date.now() },
    })
    return token
  })
}
