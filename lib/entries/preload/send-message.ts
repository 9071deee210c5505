import { statSync } from 'node:fs'
import { connect, type Socket } from 'node:net'
import { dirname } from 'node:path'
import { SOCKET_VARIABLE, type Message } from './messages'

/** While this much waits to be read, messages are dropped. */
const MAX_UNSENT_BYTES = 48 * 1024 * 1024

// Both are taken at the start, since an app may clear its environment or fake its clock.
const path = process.env[SOCKET_VARIABLE] ?? ''
export const now = Date.now

let socket: Socket | undefined

/** An app can outlive the command, and another user could then put a socket at the same path. */
function isPrivate(): boolean {
  if (!process.getuid) return true
  const { uid, mode } = statSync(dirname(path))
  return uid === process.getuid() && (mode & 0o077) === 0
}

/** It never waits for the command, and the connection does not keep the process alive. */
export function sendMessage(message: Message): void {
  if (!socket && !isPrivate()) return
  socket ??= connect(path)
    .on('error', () => undefined)
    .unref()
  if (socket.writable && socket.writableLength < MAX_UNSENT_BYTES)
    socket.write(`${JSON.stringify(message)}\n`)
}
