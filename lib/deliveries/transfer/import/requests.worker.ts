import { parsePastes, PasteError } from '@/lib/wire/paste/parse-paste'

/** Reading a whole file takes too long for the intake's thread. Null if no request is found in it. */
export function readRequests(bytes: Uint8Array): ReturnType<typeof parsePastes> | null {
  try {
    const all = parsePastes(bytes)
    return all.some((one) => 'problem' in one || one.request.headers.length > 0) ? all : null
  } catch (error) {
    if (error instanceof PasteError) return null
    throw error
  }
}
