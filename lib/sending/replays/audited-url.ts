import { maskPath } from '@/lib/runtime/vault/masked-url'

/** Without credentials, keys and query, which can hold a token or a signature. */
export function auditedUrl(url: string): string {
  const { origin, pathname } = new URL(url)
  return origin + maskPath(pathname)
}
