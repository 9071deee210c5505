import Link from 'next/link'
import type { ReactNode } from 'react'
import { showList } from '@/components/shared/filter/use-list-url'

interface Props {
  href: string
  isCurrent: boolean
  children: ReactNode
}

export function NavLink({ href, isCurrent, children }: Props): ReactNode {
  return (
    <li>
      <Link
        href={href}
        prefetch={false}
        aria-current={isCurrent ? 'page' : undefined}
        onNavigate={(event) => {
          // The list reads its filter from the URL, so a change of the query alone needs no trip to the server.
          if (location.pathname !== '/' || !/^\/(\?|$)/.test(href)) return
          event.preventDefault()
          showList(href)
        }}
        className="flex h-7.5 items-center gap-2 rounded-md px-2 text-muted -outline-offset-2 hover:bg-hover hover:text-fg aria-[current]:bg-accent-soft aria-[current]:font-medium aria-[current]:text-accent pointer-coarse:h-9"
      >
        {children}
      </Link>
    </li>
  )
}
