import { existsSync, readdirSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const onPath = (process.env.PATH ?? '').split(delimiter)
const DEBIAN_POSTGRES = '/usr/lib/postgresql'

function find(names: string[], folders = onPath) {
  return folders.flatMap((folder) => names.map((name) => join(folder, name))).find((path) => existsSync(path))
}

export const chromiumPath =
  process.env.CHROMIUM_PATH ?? find(['chromium', 'chromium-browser', 'google-chrome'])

const debianFolders = existsSync(DEBIAN_POSTGRES)
  ? readdirSync(DEBIAN_POSTGRES).map((version) => join(DEBIAN_POSTGRES, version, 'bin'))
  : []
export const initdbPath = find(['initdb'], [...onPath, ...debianFolders])

/** Debian puts servers in a folder that only root has on its PATH. */
export const nginxPath = find(['nginx'], [...onPath, '/usr/sbin'])
export const pgbouncerPath = find(['pgbouncer'], [...onPath, '/usr/sbin'])
