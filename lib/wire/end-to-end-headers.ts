import type { HeaderPair } from './request'

const PER_CONNECTION =
  /^(host|content-length|connection|keep-alive|proxy-(connection|authenticate|authorization)|te|trailer|transfer-encoding|upgrade|http2-settings|expect)$/i

/** Made anew for each request. Of these, a user can set only `Host`, to reach a virtual host. */
const isPerConnection = (name: string): boolean => PER_CONNECTION.test(name)

export const isEditable = (name: string): boolean => !isPerConnection(name) || name.toLowerCase() === 'host'

/** Without the headers that belong to one connection, and those that `Connection` declares to. */
export function endToEndHeaders(headers: HeaderPair[]): HeaderPair[] {
  const declared = headers
    .filter(([name]) => name.toLowerCase() === 'connection')
    .flatMap(([, value]) => value.split(',').map((token) => token.trim().toLowerCase()))
  return headers.filter(([name]) => !isPerConnection(name) && !declared.includes(name.toLowerCase()))
}
