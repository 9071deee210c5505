import { parse, serialize } from 'cookie'

export const COOKIE_NAME = 'hookproof_session'

export const readCookie = (header: string | null): string | undefined => parse(header ?? '')[COOKIE_NAME]

export const writeCookie = (value: string, maxAgeSeconds: number, isSecure: boolean): string =>
  serialize(COOKIE_NAME, value, {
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
  return headers.flatMap((pair): [string, string][] => {
    if (!holdsIt(pair)) return [pair]
    const others = pair[1].split(';').filter((part) => part.split('=')[0]?.trim() !== COOKIE_NAME)
    return others.length > 0 ? [[pair[0], others.join(';').trimStart()]] : []
  })
}
