// A stamp is the hash of a step's inputs. A step runs again only when its stamp no longer matches.
import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('..', import.meta.url))

function filesIn(path) {
  if (!existsSync(join(root, path)) || path === 'lib/runtime/db/generated') return []
  if (!statSync(join(root, path)).isDirectory()) return [path]
  return readdirSync(join(root, path))
    .sort()
    .flatMap((name) => filesIn(`${path}/${name}`))
}

export async function unlessCurrent({ stamp, inputs, salt = '' }, step) {
  const hashInputs = () => {
    const hash = createHash('sha256').update(salt)
    for (const file of inputs.flatMap(filesIn)) hash.update(file).update(readFileSync(join(root, file)))
    return hash.digest('hex')
  }
  const path = join(root, stamp)
  const wanted = hashInputs()
  if (existsSync(path) && readFileSync(path, 'utf8') === wanted) return
  await step()
  writeFileSync(path, wanted)
}
