import type { ReactNode } from 'react'
import { Logo } from './logo'

/** A page outside the dashboard: one card in the middle. */
export function StandalonePage({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <main className="mx-auto flex min-h-dvh max-w-sm flex-col justify-center gap-5 p-4 pb-[15vh]">
      <Logo />
      <div className="flex flex-col gap-4 rounded-xl border bg-surface p-6 shadow-xs">
        <h1 className="-mb-2 text-lg font-semibold tracking-tight">{title}</h1>
        {children}
      </div>
    </main>
  )
}
