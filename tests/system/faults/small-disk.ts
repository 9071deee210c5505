import { spawnSync } from 'node:child_process'
import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** A real file system of its own, in memory. Null without the right to mount one. */
export function mountSmallDisk(sizeMiB: number) {
  const path = mkdtempSync(join(tmpdir(), 'hookproof-disk-'))
  const ballast = join(path, 'ballast')
  const isMounted =
    spawnSync('mount', ['-t', 'tmpfs', '-o', `size=${sizeMiB}m,mode=1777`, 'tmpfs', path]).status === 0
  const remove = () => {
    if (isMounted) spawnSync('umount', ['--lazy', path])
    rmSync(path, { recursive: true, force: true })
  }
  if (!isMounted) return remove() ?? null
  return {
    path,
    remove,
    fill() {
      const file = openSync(ballast, 'a')
      try {
        for (const block = Buffer.alloc(1024 * 1024); ;) writeSync(file, block)
      } catch (error) {
        if (error.code !== 'ENOSPC') throw error
      } finally {
        closeSync(file)
      }
    },
    free: () => rmSync(ballast),
  }
}
