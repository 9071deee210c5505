import { headers } from 'next/headers'
import { redirect } from 'next/navigation'
import type { ReactNode } from 'react'
import { REQUESTED_PAGE_HEADER, signInUrl } from '@/components/api/next-page'
import { SessionProvider } from '@/components/api/use-session'
import { AppShell } from '@/components/shell/app-shell'
import { currentActor } from '@/lib/api/auth/current-actor'
import { getRuntime } from '@/lib/runtime/get-runtime'

export default async function DashboardLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const actor = await currentActor()
  if (!actor) redirect(signInUrl((await headers()).get(REQUESTED_PAGE_HEADER) ?? '/'))
  const { config } = await getRuntime()
  return (
    <SessionProvider actor={{ name: actor.name, role: actor.role }}>
      <AppShell isDemo={config.isDemo}>{children}</AppShell>
    </SessionProvider>
  )
}
