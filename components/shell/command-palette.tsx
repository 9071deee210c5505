import { Command as Palette } from 'cmdk'
import { ChevronRight, Search } from 'lucide-react'
import { Dialog } from 'radix-ui'
import { useRef, useState, type ReactNode } from 'react'
import { Kbd } from '@/components/ui'
import type { Command } from '@/components/ui/use-command'
import { openOverlay } from './open-overlay'
import { useMatches } from './use-matches'

function Choices({ onChoose }: { onChoose: (command: Command) => void }): ReactNode {
  const [typed, setTyped] = useState('')
  return (
    <Palette label="Command palette" shouldFilter={false} vimBindings={false} loop>
      <div className="flex items-center gap-2.5 border-b px-4">
        <Search aria-hidden className="size-4 text-muted" />
        <Palette.Input
          value={typed}
          onValueChange={setTyped}
          placeholder="Type a command, an endpoint or text to find"
          className="h-12 min-w-0 grow text-base outline-none"
        />
      </div>
      <Palette.List className="max-h-[min(24rem,60dvh)] scroll-py-8 overflow-y-auto p-1.5">
        {useMatches(typed.trim()).map(([group, members]) => (
          <Palette.Group
            key={group}
            heading={<div className="px-2.5 pt-2 pb-1 text-xs text-muted">{group}</div>}
          >
            {members.map((command) => {
              const { id, label, icon: Icon = ChevronRight } = command
              const [keys] = [command.keys].flat()
              return (
                <Palette.Item
                  key={id}
                  value={id}
                  onSelect={() => onChoose(command)}
                  className="flex h-8.5 cursor-pointer items-center gap-2.5 rounded-md px-2.5 aria-selected:bg-accent-soft"
                >
                  <Icon aria-hidden className="size-4 shrink-0 text-muted" />
                  <span className="grow truncate">{label}</span>
                  {keys && <Kbd keys={keys} />}
                </Palette.Item>
              )
            })}
          </Palette.Group>
        ))}
      </Palette.List>
    </Palette>
  )
}

export function CommandPalette(): ReactNode {
  const opener = useRef<Element | null>(null)
  const chosen = useRef<Command | null>(null)
  return (
    <Dialog.Root open={openOverlay.use() === 'palette'} onOpenChange={() => openOverlay.set(null)}>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-40 flex items-start justify-center bg-scrim p-3 sm:pt-[14vh]">
          <Dialog.Content
            aria-describedby={undefined}
            onOpenAutoFocus={() => (opener.current = document.activeElement)}
            // The command runs once the focus is back, so that it can move the focus itself.
            onCloseAutoFocus={() => {
              if (opener.current instanceof HTMLElement) opener.current.focus()
              chosen.current?.run()
              chosen.current = null
            }}
            className="w-full max-w-xl animate-appear overflow-hidden rounded-xl border bg-raised shadow-overlay"
          >
            <Dialog.Title className="sr-only">Command palette</Dialog.Title>
            <Choices
              onChoose={(command) => {
                chosen.current = command
                openOverlay.set(null)
              }}
            />
          </Dialog.Content>
        </Dialog.Overlay>
      </Dialog.Portal>
    </Dialog.Root>
  )
}
