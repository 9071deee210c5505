import {
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { StartError } from '@/lib/start-error'
import { type Config, encryptionKey } from '../process/config'
import { keyCheckOf } from './vault'

export const keyFilePath = (config: Config): string => join(config.dataDir, 'encryption.key')

/** Where a new key waits until the database has been sealed with it. */
export const nextKeyFilePath = (config: Config): string => `${keyFilePath(config)}.next`

export function readKeyFile(path: string): Buffer | null {
  if (!existsSync(path)) return null
  const key = encryptionKey.safeParse(readFileSync(path, 'utf8'))
  if (!key.success) throw new StartError(`${path} must hold 32 bytes in base64.`)
  return key.data
}

/** Synced and renamed into place: secrets must not outlive their key in a power cut. */
export function writeKeyFile(path: string, key: Buffer): void {
  writeFileSync(`${path}.tmp`, `${key.toString('base64')}\n`, { mode: 0o600, flush: true })
  renameSync(`${path}.tmp`, path)
  if (process.platform === 'win32') return
  const folder = openSync(dirname(path), 'r')
  fsyncSync(folder)
  closeSync(folder)
}

/** Puts the waiting key in place. Older backups need the key that was there, so it is kept. Gives where. */
export function promoteNextKey(config: Config): string | null {
  const path = keyFilePath(config)
  const keptPath = existsSync(path) ? `${path}.before-${Date.now()}` : null
  if (keptPath) renameSync(path, keptPath)
  renameSync(nextKeyFilePath(config), path)
  return keptPath
}

/** The earlier key that belongs to a database with this key check, if the data directory still has it. */
export function findKeptKey({ dataDir }: Config, check: string): { path: string; key: Buffer } | undefined {
  const names = existsSync(dataDir) ? readdirSync(dataDir) : []
  for (const name of names.filter((each) => /^encryption\.key\.(before-\d+|next)$/.test(each))) {
    const path = join(dataDir, name)
    const key = encryptionKey.safeParse(readFileSync(path, 'utf8')).data
    if (key && keyCheckOf(key) === check) return { path, key }
  }
  return undefined
}
