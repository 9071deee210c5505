import { readdir, readFile } from 'node:fs/promises'
import { basename, join } from 'node:path'
import type { Page } from '@/lib/contract/fields'
import type { ManualPage } from '@/lib/contract/manual'
import type { Runtime } from '@/lib/runtime/runtime'

/** The manual that came with this version, so that it needs no network and cannot be of another. */
export async function readManual({ config }: Runtime): Promise<Page<ManualPage>> {
  const files = (await readdir(config.manualDir)).filter((file) => file.endsWith('.md'))
  const pages = await Promise.all(
    files.map(async (file) => {
      const markdown = await readFile(join(/* turbopackIgnore: true */ config.manualDir, file), 'utf8')
      const name = basename(file, '.md')
      return { name, title: /^# (.+)/m.exec(markdown)?.[1]?.replaceAll('`', '') ?? name, markdown }
    }),
  )
  return { data: pages.sort((a, b) => a.title.localeCompare(b.title, 'en')), nextCursor: null }
}
