import { once } from 'node:events'
import { type AddressInfo, connect, createServer, type Socket } from 'node:net'
import type { TestContext } from 'vitest'

/** Stands for the address that follows the primary. A change of `target` moves only new connections. */
export async function startRelay({ onTestFinished }: TestContext, databaseUrl: string) {
  const sockets: Socket[] = []
  const server = createServer((near) => {
    const { hostname, port } = new URL(relay.target)
    const far = connect(Number(port), hostname)
    near.on('error', () => far.end()).pipe(far)
    far.on('error', () => near.end()).pipe(near)
    sockets.push(near, far)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => {
    server.close()
    for (const socket of sockets) socket.destroy()
  })
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`
  const relay = {
    url: Object.assign(new URL(databaseUrl), { host }).href,
    target: databaseUrl,
    /** The open connections stay open, and nothing passes any more. */
    silence: () => sockets.forEach((socket) => socket.unpipe().pause()),
  }
  return relay
}
