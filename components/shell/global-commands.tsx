import { Clock, Keyboard, LogOut, Plus } from 'lucide-react'
import { useRouter } from 'next/navigation'
import type { ReactNode } from 'react'
import { useSession } from '@/components/api/use-session'
import { TIME_ZONES, timeZone } from '@/components/ui/preferences'
import { OfferCommand, type Command } from '@/components/ui/use-command'
import { signOut, THEME_CHOICES } from './account-menu'
import { FOOTER_NAV_ITEMS, MAIN_NAV_ITEMS, type NavItem } from './nav-items'
import { openOverlay } from './open-overlay'
import { applyTheme } from './theme'

const NAV_ITEMS: NavItem[] = [
  ...MAIN_NAV_ITEMS,
  ...FOOTER_NAV_ITEMS,
  { href: '/endpoints/new', label: 'New endpoint', icon: Plus, keys: 'g n', role: 'admin' },
]

const GENERAL: Command[] = [
  {
    id: 'palette',
    label: 'Command palette',
    keys: 'mod+k',
    inPalette: false,
    run: () => openOverlay.set('palette'),
  },
  {
    id: 'help',
    label: 'Keyboard shortcuts',
    keys: '?',
    keywords: 'help keys',
    icon: Keyboard,
    run: () => openOverlay.set('help'),
  },
  ...THEME_CHOICES.map(({ theme, label, icon }) => ({
    id: `theme-${theme}`,
    label: `${label} theme`,
    icon,
    run: () => applyTheme(theme),
  })),
  ...TIME_ZONES.map(({ value, label }) => ({
    id: `zone-${value}`,
    label: `${label} time`,
    keywords: 'zone clock',
    icon: Clock,
    run: () => timeZone.set(value),
  })),
  { id: 'sign-out', label: 'Sign out', icon: LogOut, run: signOut },
]

/** The commands that every page has. */
export function GlobalCommands(): ReactNode {
  const router = useRouter()
  const { can } = useSession()
  return (
    <>
      {NAV_ITEMS.map(({ href, role = 'viewer', ...look }) => (
        <OfferCommand
          key={href}
          {...look}
          id={href}
          group="Go to"
          enabled={can(role)}
          run={() => router.push(href)}
        />
      ))}
      {GENERAL.map((command) => (
        <OfferCommand key={command.id} {...command} group="General" />
      ))}
    </>
  )
}
