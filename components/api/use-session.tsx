'use client'

import { createContext, useContext, type ReactNode } from 'react'
import { hasRole } from '@/lib/contract/role'
import type { Role, SessionView } from '@/lib/contract/session'

type SignedIn = Pick<SessionView, 'name' | 'role'>

const SessionContext = createContext<SignedIn>({ name: '', role: 'viewer' })

export function SessionProvider({ actor, children }: { actor: SignedIn; children: ReactNode }): ReactNode {
  return <SessionContext value={actor}>{children}</SessionContext>
}

/** Who is signed in. `can` only decides what is shown: the server checks each request itself. */
export function useSession(): SignedIn & { can: (role: Role) => boolean } {
  const actor = useContext(SessionContext)
  return { ...actor, can: (role) => hasRole(actor.role, role) }
}
