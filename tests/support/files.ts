import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

/** Each match of `pattern` in the files of a folder, as "match in file". */
export function findInFiles(folder: string, pattern: RegExp) {
  return readdirSync(folder).flatMap((name) => {
    let text = ''
    try {
      text = readFileSync(join(folder, name), 'latin1')
    } catch (error) {
      // A running server makes and removes files.
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error
    }
    return [...new Set(text.match(pattern))].map((match) => `${match} in ${name}`)
  })
}
