import type { Scheme } from './scheme'

/** Whether the body, or a field of it, is encrypted. */
export const isEncrypted = (scheme: Scheme | null): boolean =>
  (scheme?.encryption ?? scheme?.cipher) !== undefined

/** Whether the scheme needs this option of the endpoint. */
export function usesOption({ message, signature, cipher }: Scheme, name: string): boolean {
  // The dashboard also asks this of a scheme that is still being written.
  const draft: Partial<Scheme> = { message, signature }
  return (
    !!draft.message?.includes(`{option:${name}`) ||
    draft.signature?.prefixOption === name ||
    cipher?.keyOption === name
  )
}
