import { parse, serialize } from 'cookie'
import type { Config } from '@/lib/runtime/process/config'

export const COOKIE_NAME = 'hookproof_session'
/** A browser shares cookies between ports, so under one name the demo would sign its user out of their own server. */
const DEMO_COOKIE_NAME = `${COOKIE_NAME}_demo`

const nameFor = ({ isDemo }: Config): string => (isDemo ? DEMO_COOKIE_NAME : COOKIE_NAME)

export const readCookie = (config: Config, header: string | null): string | undefined =>
  parse(header ?? '')[nameFor(config)]

export const writeCookie = (
  config: Config,
  value: string,
  maxAgeSeconds: number,
  isSecure: boolean,
): string =>
  serialize(nameFor(config), value, {
    httpOnly: true,
    sameSite: 'lax',
    path: '/',
    maxAge: maxAgeSeconds,
    secure: isSecure,
  })

/** A signed-in browser that opens an `/in` URL sends the cookie too. Everything else stays as it was. */
export function withoutOwnCookie(headers: [string, string][]): [string, string][] {
  const holdsIt = ([name, value]: [string, string]): boolean =>
    value.includes(COOKIE_NAME) && name.toLowerCase() === 'cookie'
  if (!headers.some(holdsIt)) return headers
  const isOwn = (part: string): boolean =>
    [COOKIE_NAME, DEMO_COOKIE_NAME].includes(part.split('=')[0]?.trim() ?? '')
  return headers.flatMap((pair): [string, string][] => {
    if (!holdsIt(pair)) return [pair]
    const others = pair[1].split(';').filter((part) => !isOwn(part))
    return others.length > 0 ? [[pair[0], others.join(';').trimStart()]] : []
  })
}
