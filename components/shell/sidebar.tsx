import { Pin, Search } from 'lucide-react'
import { usePathname, useSearchParams } from 'next/navigation'
import type { ReactNode } from 'react'
import { useOpenIncidents } from '@/components/api/use-incidents'
import { useSession } from '@/components/api/use-session'
import { IncidentCount } from '@/components/shared/endpoint/health-badge'
import { deliveriesUrl, readFilter } from '@/components/shared/filter/list-query'
import { usePinnedFilters } from '@/components/shared/filter/pinned-filters'
import { Kbd } from '@/components/ui'
import { AccountMenu } from './account-menu'
import { EndpointNav } from './endpoint-nav'
import { Logo } from './logo'
import { FOOTER_NAV_ITEMS, MAIN_NAV_ITEMS, type NavItem } from './nav-items'
import { NavLink } from './nav-link'
import { openOverlay } from './open-overlay'

export function Sidebar(): ReactNode {
  const { can } = useSession()
  const pathname = usePathname()
  const query = useSearchParams()
  const incidents = useOpenIncidents().data
  const pinned = usePinnedFilters()
  const currentPin = pinned.find(({ href }) => pathname === '/' && href === deliveriesUrl(readFilter(query)))
  const endpointId = pathname === '/' && !currentPin ? query.get('endpointId') : null

  const links = (items: NavItem[]) => (
    <ul className="space-y-px">
      {items
        .filter(({ role = 'viewer' }) => can(role))
        .map(({ href, label, icon: Icon }) => (
          <NavLink
            key={href}
            href={href}
            isCurrent={`/${pathname.split('/')[1]}` === href && !endpointId && !currentPin}
          >
            <Icon aria-hidden className="mx-px size-4 shrink-0" />
            <span className="grow">{label}</span>
            {href === '/overview' && <IncidentCount incidents={incidents} />}
          </NavLink>
        ))}
    </ul>
  )

  return (
    <nav aria-label="Main" className="flex h-full flex-col gap-3 overflow-y-auto p-2.5">
      <div className="px-1.5 pt-1">
        <Logo />
      </div>
      <button
        type="button"
        onClick={() => openOverlay.set('palette')}
        className="flex h-8 shrink-0 items-center gap-2 rounded-md border bg-surface pr-1.5 pl-2 text-muted hover:border-line-strong"
      >
        <Search aria-hidden className="size-4" />
        <span className="grow text-left">Commands</span>
        <Kbd keys="mod+k" />
      </button>
      {links(MAIN_NAV_ITEMS)}
      {pinned.length > 0 && (
        <ul aria-label="Pinned filters" className="space-y-px border-y py-2">
          {pinned.map((pin) => (
            <NavLink key={pin.href} href={pin.href} isCurrent={pin === currentPin}>
              <Pin aria-hidden className="mx-px size-4 shrink-0" />
              <span className="truncate">{pin.name}</span>
            </NavLink>
          ))}
        </ul>
      )}
      <EndpointNav currentId={endpointId} />
      <div className="space-y-px">
        {links(FOOTER_NAV_ITEMS)}
        <AccountMenu />
      </div>
    </nav>
  )
}
