import type { LucideIcon } from 'lucide-react'
import { createContext, useContext, useEffect, useRef } from 'react'
import { createStore } from './create-store'

export interface Command {
  id: string
  label: string
  /** A key (`r`), a chord (`shift+r`, `mod+k`) or a sequence (`g d`). Of several, the first is shown. */
  keys?: string | string[]
  /** Further words by which the palette finds it. */
  keywords?: string
  /** The heading in the palette and the help sheet. */
  group?: string
  icon?: LucideIcon
  enabled?: boolean
  /** False for what makes sense only as a key, such as moving. */
  inPalette?: boolean
  /** Runs again and again while its key is held. */
  repeats?: boolean
  run: () => unknown
}

export const commands = createStore<Command[]>([])

/** False pauses every command below it. */
export const CommandsEnabled = createContext(true)

/** Offers a command by shortcut, in the palette and on the help sheet while the component is mounted. */
export function useCommand(command: Command): void {
  const latest = useRef(command)
  useEffect(() => {
    latest.current = command
  })
  const { id, label } = command
  const enabled = useContext(CommandsEnabled) && (command.enabled ?? true)
  useEffect(() => {
    if (!enabled) return
    const entry = { ...latest.current, run: () => latest.current.run() }
    commands.set([...commands.get(), entry])
    return () => commands.set(commands.get().filter((other) => other !== entry))
  }, [id, label, enabled])
}

/** `useCommand` as an element, for commands made from a list. */
export function OfferCommand(command: Command): null {
  useCommand(command)
  return null
}

const LAST_GROUPS = ['Go to', 'General']

/** Commands under their headings, those of the current screen first. */
export function groupCommands(all: Command[]): [string, Command[]][] {
  const groups = new Map<string, Command[]>()
  for (const command of all) {
    const { group = 'This page' } = command
    groups.set(group, [...(groups.get(group) ?? []), command])
  }
  return [...groups].sort(([a], [b]) => LAST_GROUPS.indexOf(a) - LAST_GROUPS.indexOf(b) || a.localeCompare(b))
}
