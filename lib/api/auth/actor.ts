import type { Role } from '@/lib/contract/session'

/** Whoever holds the token behind a request. */
export interface Actor {
  id: string
  name: string
  role: Role
}
