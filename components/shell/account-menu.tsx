import { ChevronsUpDown, CircleUser, Clock, Keyboard, LogOut, Monitor, Moon, Sun } from 'lucide-react'
import type { ReactNode } from 'react'
import { api } from '@/components/api/client'
import { useSession } from '@/components/api/use-session'
import { Menu, MenuItem, MenuLabel, MenuSeparator, toast } from '@/components/ui'
import { TIME_ZONES, timeZone } from '@/components/ui/preferences'
import { openOverlay } from './open-overlay'
import { applyTheme, parseTheme } from './theme'

export const THEME_CHOICES = [
  { theme: 'system', label: 'System', icon: Monitor },
  { theme: 'light', label: 'Light', icon: Sun },
  { theme: 'dark', label: 'Dark', icon: Moon },
] as const

/** Loads the page anew, so that nothing fetched stays in memory. */
export function signOut(): void {
  api.delete('/session').then(() => location.replace('/sign-in'), toast.error)
}

function ThemeItems(): ReactNode {
  const current = parseTheme(document.documentElement.dataset.theme)
  return THEME_CHOICES.map(({ theme, label, icon }) => (
    <MenuItem key={theme} icon={icon} checked={theme === current} onSelect={() => applyTheme(theme)}>
      {label}
    </MenuItem>
  ))
}

export function AccountMenu(): ReactNode {
  const { name, role } = useSession()
  const zone = timeZone.use()
  const trigger = (
    <button
      type="button"
      className="flex h-7.5 w-full items-center gap-2 rounded-md px-2 text-muted hover:bg-hover hover:text-fg"
    >
      <CircleUser aria-hidden className="mx-px size-4 shrink-0" />
      <span className="sr-only">Account:</span>
      <span className="grow truncate text-left">{name}</span>
      <ChevronsUpDown aria-hidden className="size-3.5 shrink-0" />
    </button>
  )
  return (
    <Menu trigger={trigger} align="start">
      <MenuLabel>Theme</MenuLabel>
      <ThemeItems />
      <MenuSeparator />
      <MenuLabel>Time zone</MenuLabel>
      {TIME_ZONES.map(({ value, label }) => (
        <MenuItem key={value} icon={Clock} checked={value === zone} onSelect={() => timeZone.set(value)}>
          {label}
        </MenuItem>
      ))}
      <MenuSeparator />
      <MenuItem icon={Keyboard} keys="?" onSelect={() => openOverlay.set('help')}>
        Keyboard shortcuts
      </MenuItem>
      <MenuSeparator />
      <MenuLabel>Signed in with the {role} role</MenuLabel>
      <MenuItem icon={LogOut} onSelect={signOut}>
        Sign out
      </MenuItem>
    </Menu>
  )
}
