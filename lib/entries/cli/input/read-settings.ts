import { existsSync, readFileSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { type Config, readConfig, SETTING_NAMES } from '@/lib/runtime/process/config'
import { readEnvFile } from '@/lib/runtime/process/settings-file'
import { warnAtStart } from '@/lib/start-error'

/** Reading it unasked would take an app's own PORT and DATABASE_URL. */
function mentionUnreadFile(): void {
  const path = resolve('.env')
  if (!existsSync(path) || !statSync(path).isFile()) return
  let text: string
  try {
    // Without its zero bytes, the names in UTF-16 read as in ASCII.
    text = readFileSync(path, 'latin1').replaceAll('\0', '').replace(/#.*/g, '')
  } catch {
    return
  }
  const unset = SETTING_NAMES.filter(
    (name) => name.startsWith('HOOKPROOF_') && !process.env[name] && new RegExp(`\\b${name}\\s*=`).test(text),
  )
  if (unset.length > 0)
    warnAtStart(`${path} sets ${unset.join(', ')}, but is not read. Add --env .env to read it.`)
}

function loadEnvFile(path: string): void {
  const overridden: string[] = []
  for (const [name, value] of readEnvFile(path, process.env)) {
    if (!process.env[name]) process.env[name] = value
    else if (process.env[name] !== value) overridden.push(name)
  }
  if (overridden.length > 0) warnAtStart(`The environment overrides ${overridden.join(', ')} in ${path}.`)
}

/** Adds the file that `--env` names to the environment. */
export function loadEnv(envFile: string | undefined): void {
  if (envFile === undefined) mentionUnreadFile()
  else loadEnvFile(envFile)
}

export function readSettings(envFile: string | undefined): Config {
  loadEnv(envFile)
  return readConfig(process.env)
}
