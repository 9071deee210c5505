import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, join } from 'node:path'
import { usageError } from '../../output/exit'

export interface Position {
  cursor?: number
  /** When the last handled delivery arrived, by the server's clock. */
  after?: string
  /** The last handled delivery that turned valid after it had arrived. */
  verifiedCursor?: number
}

/** There is one file for each endpoint and app. The server's URL is left out, since a tunnel changes it. */
export function usualCursorFile(endpointId: string, appUrl: string): string {
  const folder = process.env.XDG_STATE_HOME || join(homedir(), '.local', 'state')
  const name = createHash('sha256').update(`${endpointId} ${appUrl}`).digest('hex').slice(0, 16)
  return join(folder, 'hookproof', `listen-${name}.json`)
}

/** Anything but this endpoint's cursor is refused: it would be overwritten, or deliveries skipped unseen. */
export function readPosition(path: string, endpointId: string): Position {
  if (!existsSync(path)) return {}
  let saved: Position & { endpointId?: string }
  try {
    const text = readFileSync(path, 'utf8').trim()
    if (text === '') return {}
    saved = { ...(JSON.parse(text) as object) }
  } catch {
    saved = {}
  }
  const { cursor, after = '', verifiedCursor } = saved
  if (saved.endpointId === endpointId && Number.isInteger(cursor) && Date.parse(after))
    return { cursor, after, verifiedCursor }
  throw usageError(`${path} is not a cursor of this endpoint. Remove it, or name another with --cursor-file.`)
}

/** Renamed into place, so that a kill leaves the old position or the new one. */
export function savePosition(path: string, endpointId: string, position: Position): void {
  try {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(`${path}.${process.pid}`, `${JSON.stringify({ endpointId, ...position })}\n`)
    renameSync(`${path}.${process.pid}`, path)
  } catch (error) {
    throw usageError(
      `Cannot keep the cursor in ${path} (${(error as NodeJS.ErrnoException).code}). Name another place with --cursor-file.`,
    )
  }
}
