import { unescape } from 'node:querystring'
import { withHeader, type WireRequest } from '@/lib/wire/request'

/** The URL as its server sees it: without user, password and fragment. */
export function withoutCredentials(url: string): string {
  return Object.assign(new URL(url), { username: '', password: '', hash: '' }).href
}

/** Turns `user:password@` into the Authorization header, as curl does. */
export function moveCredentials(request: WireRequest): WireRequest {
  const { username, password } = new URL(request.url)
  const url = withoutCredentials(request.url)
  if (!username && !password) return { ...request, url }
  const basic = Buffer.from(`${unescape(username)}:${unescape(password)}`).toString('base64')
  return { ...request, url, headers: withHeader(request.headers, 'Authorization', `Basic ${basic}`) }
}
