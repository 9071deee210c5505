'use client'

import { FlaskConical, Menu as MenuIcon, Search, WifiOff } from 'lucide-react'
import Link from 'next/link'
import { Dialog } from 'radix-ui'
import { type ReactNode, useEffect } from 'react'
import { streamState, openStream, useStream } from '@/components/api/stream'
import { throttle } from '@/components/api/throttle'
import { refresh } from '@/components/api/use-api'
import { useOpenIncidents } from '@/components/api/use-incidents'
import { IncidentDialogs } from '@/components/features/incidents/incident-dialogs'
import { IncidentCount } from '@/components/shared/endpoint/health-badge'
import { buttonClass, IconButton } from '@/components/ui'
import { useHasLasted } from '@/components/ui/use-has-lasted'
import { useShortcuts } from '@/components/ui/use-shortcuts'
import { CommandPalette } from './command-palette'
import { GlobalCommands } from './global-commands'
import { HelpSheet } from './help-sheet'
import { Logo } from './logo'
import { openOverlay } from './open-overlay'
import { Sidebar } from './sidebar'
import { useIncidentTitle } from './use-incident-title'

/** What a topic changes besides the paths that start with its name. */
const ALSO_CHANGED: Record<string, string[]> = {
  endpoints: ['/endpoint-statuses', '/incidents'],
  incidents: ['/endpoint-statuses'],
}

const refreshers = new Map<string, () => void>()

function refreshTopic(topic: string): void {
  const refresher =
    refreshers.get(topic) ?? throttle(() => refresh(`/${topic}`, ...(ALSO_CHANGED[topic] ?? [])), 1000)
  refreshers.set(topic, refresher)
  refresher()
}

// A delivery moves its endpoint's counts and last delivery, and its secret's last match.
const refreshActivity = throttle(() => refresh('/endpoints', '/endpoint-statuses'), 3000)

/** Opens the stream, and reloads the resources that it reports as changed. */
function useLiveResources(): void {
  useEffect(openStream, [])
  useStream((event) => {
    if (event.type === 'changed') refreshTopic(event.topic)
    else refreshActivity()
    if (event.type === 'ready') refreshTopic('incidents')
  })
}

const NOTICE_DELAY_MS = 2000

function ConnectionNotice(): ReactNode {
  const isDown = useHasLasted(streamState.use() === 'down', NOTICE_DELAY_MS)
  if (!isDown) return null
  return (
    <p role="alert" className="flex items-center gap-2 border-b bg-warn-soft px-3 py-1.5">
      <WifiOff aria-hidden className="size-4 shrink-0 text-warn" />
      The connection to Hookproof is lost. This page catches up as soon as it is back.
    </p>
  )
}

function DemoNotice(): ReactNode {
  return (
    <p className="flex items-center gap-2 border-b bg-accent-soft px-3 py-1 text-xs">
      <FlaskConical aria-hidden className="size-3.5 shrink-0 text-accent" />
      <span>
        <b className="font-semibold">This is a demo.</b> Its data is made up, and is deleted when you stop it.{' '}
        <span className="max-md:hidden">Your terminal lists four failures to solve.</span>
      </span>
    </p>
  )
}

function Drawer(): ReactNode {
  return (
    <Dialog.Root
      open={openOverlay.use() === 'drawer'}
      onOpenChange={(open) => openOverlay.set(open ? 'drawer' : null)}
    >
      <Dialog.Trigger aria-label="Open navigation" className={buttonClass({ variant: 'ghost' }, true)}>
        <MenuIcon aria-hidden className="size-4" />
      </Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-40 bg-scrim" />
        <Dialog.Content
          aria-describedby={undefined}
          onClick={({ target }) => target instanceof Element && target.closest('a') && openOverlay.set(null)}
          className="fixed inset-y-0 left-0 z-40 w-64 border-r bg-canvas shadow-overlay outline-none"
        >
          <Dialog.Title className="sr-only">Navigation</Dialog.Title>
          <Sidebar />
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  )
}

/** On a phone the sidebar, which has the count, is closed. */
function IncidentsLink(): ReactNode {
  const incidents = useOpenIncidents().data
  if (!incidents?.length) return null
  return (
    <Link href="/overview" prefetch={false} className={buttonClass({ variant: 'ghost', size: 'sm' })}>
      Incidents <IncidentCount incidents={incidents} />
    </Link>
  )
}

export function AppShell({ isDemo, children }: { isDemo: boolean; children: ReactNode }): ReactNode {
  useLiveResources()
  useShortcuts()
  useIncidentTitle()
  return (
    <div className="flex h-dvh flex-col lg:flex-row">
      <a
        href="#main"
        className="fixed -top-20 left-2 z-70 rounded-md border bg-raised px-3 py-2 shadow-overlay focus:top-2"
      >
        Skip to content
      </a>
      <header className="flex h-11 shrink-0 items-center gap-1.5 border-b px-1.5 lg:hidden">
        <Drawer />
        <Logo />
        <span className="grow" />
        <IncidentsLink />
        <IconButton size="md" icon={Search} label="Commands" onClick={() => openOverlay.set('palette')} />
      </header>
      <div className="w-54 shrink-0 border-r max-lg:hidden">
        <Sidebar />
      </div>
      <main id="main" tabIndex={-1} className="flex min-h-0 min-w-0 grow flex-col outline-none">
        {isDemo && <DemoNotice />}
        <ConnectionNotice />
        <div className="relative min-h-0 grow basis-0 overflow-y-auto">{children}</div>
      </main>
      <GlobalCommands />
      <CommandPalette />
      <HelpSheet />
      <IncidentDialogs />
    </div>
  )
}
