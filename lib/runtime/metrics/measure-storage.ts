import { readdir, stat, statfs } from 'node:fs/promises'
import { basename, dirname, join, parse } from 'node:path'
import type { StorageView } from '@/lib/contract/storage'
import type { Runtime } from '../runtime'

export async function measureStorage({ config: { database }, db }: Runtime): Promise<StorageView> {
  if (database.dialect === 'postgresql') {
    const [row] = await db.query<{ bytes: number | null }>(`
      SELECT SUM(pg_total_relation_size(c.oid)) AS "bytes" FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
      WHERE n.nspname = current_schema() AND c.relkind = 'r'`)
    return { database: 'postgresql', usedBytes: row?.bytes ?? 0, freeBytes: null }
  }
  // The log and the search index are named after the database, and lie beside it.
  const folder = dirname(database.path)
  const names = (await readdir(folder)).filter((name) => name.startsWith(parse(basename(database.path)).name))
  const sizes = await Promise.all(
    names.map((name) =>
      stat(join(folder, name)).then(
        ({ size }) => size,
        () => 0,
      ),
    ),
  )
  const { bavail, bsize } = await statfs(folder)
  return {
    database: 'sqlite',
    usedBytes: sizes.reduce((sum, size) => sum + size, 0),
    freeBytes: bavail * bsize,
  }
}
