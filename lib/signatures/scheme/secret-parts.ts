// A message holds a mask wherever its template has a secret, so whatever shows, compares or stores it is safe.

export const SECRET_MASK = '••••••••'

/** For each mask, what gives its bytes from the key. */
const hidden = new WeakMap<Buffer, (key: Buffer) => Buffer>()

export function maskOf(reveal: (key: Buffer) => Buffer): Buffer {
  const mask = Buffer.from(SECRET_MASK)
  hidden.set(mask, reveal)
  return mask
}

export const isMask = (part: Buffer): boolean => hidden.has(part)

/** The parts as they are hashed. The result is for a hash function alone. A copy of a mask stays a mask. */
export function withSecrets(parts: Buffer[], key: Buffer): Buffer[] {
  return parts.map((part) => hidden.get(part)?.(key) ?? part)
}
