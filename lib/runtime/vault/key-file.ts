import { closeSync, existsSync, fsyncSync, openSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { StartError } from '@/lib/start-error'
import { type Config, encryptionKey } from '../process/config'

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
