import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { createServer, type Socket } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Message } from '@/lib/entries/preload/messages'

/** The whole path of a socket may have 103 bytes on macOS. */
const MAX_FOLDER_BYTES = 70
/** A process that the app left running keeps its connection open. */
const CLOSE_WAIT_MS = 500

export interface Receiver {
  socketPath: string
  /** Reads what has been sent so far, and then removes the socket. */
  close(): Promise<void>
}

/** Keys travel over the socket, so it lies in a folder that only this user can enter. */
function makeFolder(): string {
  const parent = Buffer.byteLength(tmpdir()) > MAX_FOLDER_BYTES ? '/tmp' : tmpdir()
  return mkdtempSync(join(parent, 'hookproof-run-'))
}

function parseLine(line: string): Message | null {
  try {
    return JSON.parse(line) as Message
  } catch {
    // A process that is killed leaves half a line.
    return null
  }
}

/** `source` numbers the app's processes and workers. Nothing is ever sent back to them. */
export async function receiveMessages(
  onMessage: (message: Message, source: number) => void,
): Promise<Receiver> {
  const folder = process.platform === 'win32' ? null : makeFolder()
  const socketPath = folder ? join(folder, 'socket') : `\\\\.\\pipe\\hookproof-run-${randomUUID()}`
  const removeFolder = (): void => {
    if (folder) rmSync(folder, { recursive: true, force: true })
  }
  process.on('exit', removeFolder)

  const sockets = new Set<Socket>()
  let lastSource = 0
  const server = createServer((socket) => {
    const source = ++lastSource
    sockets.add(socket.on('close', () => sockets.delete(socket)))
    createInterface({ input: socket })
      .on('error', () => socket.destroy())
      .on('line', (line) => {
        const message = parseLine(line)
        if (message) onMessage(message, source)
      })
  })
  await once(server.listen(socketPath), 'listening')

  return {
    socketPath,
    async close() {
      await Promise.race([once(server.close(), 'close'), sleep(CLOSE_WAIT_MS, null, { ref: false })])
      for (const socket of sockets) socket.destroy()
      removeFolder()
    },
  }
}
