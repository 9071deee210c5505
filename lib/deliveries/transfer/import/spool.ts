import { randomUUID } from 'node:crypto'
import { type FileHandle, open, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { MAX_IMPORT_BYTES } from '@/lib/contract/transfer'
import { Problem } from '@/lib/problem'

const tooLarge = (): Problem =>
  new Problem(
    413,
    'too_large',
    `An import takes ${MAX_IMPORT_BYTES / 1024 ** 3} GiB at most. Split the file.`,
  )

/**
 * Copies an upload to a temporary file. Verifying is slower than uploading, and the server ends a request that is
 * still arriving after two minutes. The file has no name, so it is gone once it is closed or the process dies.
 */
export async function spool(request: Request): Promise<FileHandle> {
  if (Number(request.headers.get('content-length')) > MAX_IMPORT_BYTES) throw tooLarge()
  const path = join(tmpdir(), `hookproof-import-${randomUUID()}`)
  const file = await open(path, 'wx+', 0o600)
  try {
    await rm(path)
    const reader = request.body?.getReader()
    let sizeBytes = 0
    for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
      sizeBytes += next.value.length
      if (sizeBytes > MAX_IMPORT_BYTES) throw tooLarge()
      await file.appendFile(next.value)
    }
    return file
  } catch (error) {
    await file.close()
    const isFull = error instanceof Error && 'code' in error && error.code === 'ENOSPC'
    throw isFull
      ? new Problem(507, 'no_space', 'The server’s temporary folder has no room for this file.')
      : error
  }
}
