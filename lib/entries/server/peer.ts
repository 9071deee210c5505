import type { IncomingMessage } from 'node:http'
import { isIP } from 'node:net'
import { type AddressRange, isInRanges } from '@/lib/address-list'

export interface Peer {
  /** Null when a trusted proxy names something that is no address, so that an allowlist fails closed. */
  address: string | null
  /** The scheme and host that the client used. */
  origin: string
}

type Incoming = Pick<IncomingMessage, 'headers'> & { socket: { remoteAddress?: string } }

const plain = (address: string): string => address.replace(/^::ffff:(?=\d+\.)/i, '')

/** Some proxies add the port: `192.0.2.7:4711`, `[2001:db8::7]:4711`. */
const withoutPort = (hop: string): string =>
  /^\[(.+)\](?::\d+)?$/.exec(hop)?.[1] ?? hop.replace(/^([\d.]+):\d+$/, '$1')

const valuesOf = (header: string | string[] | undefined): string[] =>
  header
    ? String(header)
        .split(',')
        .map((part) => part.trim())
    : []

/** Forwarded headers count only from a trusted proxy, and from the right, since the client wrote the left end. */
export function peerOf({ headers, socket }: Incoming, trusted: readonly AddressRange[]): Peer {
  let address = socket.remoteAddress ? plain(socket.remoteAddress) : null
  const host = headers.host ?? 'localhost'
  if (!isInRanges(address, trusted)) return { address, origin: `http://${host}` }

  const hops = valuesOf(headers['x-forwarded-for'])
  while (hops.length > 0 && isInRanges(address, trusted)) {
    const hop = plain(withoutPort(hops.pop() ?? ''))
    address = isIP(hop) ? hop : null
  }
  const scheme = valuesOf(headers['x-forwarded-proto'])[0]?.toLowerCase() === 'https' ? 'https' : 'http'
  return { address, origin: `${scheme}://${valuesOf(headers['x-forwarded-host'])[0] ?? host}` }
}
