import { Problem } from '@/lib/problem'
import { repeat } from './repeat'
import type { Runtime } from './runtime'

const name = 'public URL'

/** It is kept in the config, so that intake reads it without a query. HOOKPROOF_PUBLIC_URL overrules it. */
export async function loadPublicUrl({ config, db }: Runtime): Promise<void> {
  if (config.isPublicUrlFixed) return
  config.publicUrl = (await db.read.setting.findUnique({ where: { name } }))?.value ?? null
}

/** Follows what is saved on other replicas. */
export function followPublicUrl(runtime: Runtime): void {
  repeat(runtime, { name: 'reading the public URL', everyMs: 60_000, wakeOn: ['endpoints'] }, () =>
    loadPublicUrl(runtime),
  )
}

export async function savePublicUrl(runtime: Runtime, value: string | null): Promise<void> {
  if (runtime.config.isPublicUrlFixed)
    throw new Problem(409, 'public_url_fixed', 'HOOKPROOF_PUBLIC_URL sets the public URL. Change it there.')
  await runtime.db.write(async ({ setting }) => {
    if (value === null) await setting.deleteMany({ where: { name } })
    else await setting.upsert({ where: { name }, create: { name, value }, update: { value } })
  })
  await loadPublicUrl(runtime)
  runtime.bus.publish('endpoints')
}
