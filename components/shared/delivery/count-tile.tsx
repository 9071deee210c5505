import Link from 'next/link'
import type { ReactNode } from 'react'

interface Props {
  label: string
  href: string
  note?: ReactNode
  children: ReactNode
}

/** An item of a list of figures. It leads to the deliveries behind its figure. */
export function CountTile({ label, href, note, children }: Props): ReactNode {
  return (
    <li className="flex min-w-0">
      <Link
        href={href}
        prefetch={false}
        className="min-w-0 grow rounded-lg border bg-surface px-4 py-3 shadow-xs hover:border-line-strong"
      >
        <span className="block text-muted">{label}</span>
        <span className="block text-xl font-semibold tracking-tight tabular-nums">{children}</span>
        <span className="block text-xs text-muted">{note}</span>
      </Link>
    </li>
  )
}
