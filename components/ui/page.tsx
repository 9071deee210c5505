import clsx from 'clsx'
import { ChevronLeft } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'

const WIDTHS = { narrow: 'max-w-3xl', normal: 'max-w-7xl', wide: 'max-w-384', full: '' }

/** The padded column of a dashboard page. It starts at the left, so that its edge is the same at every width. */
export function Page(props: { width?: keyof typeof WIDTHS; children: ReactNode }): ReactNode {
  const { width = 'normal', children } = props
  return <div className={clsx('flex w-full flex-col gap-5 p-4 sm:p-6', WIDTHS[width])}>{children}</div>
}

interface HeaderProps {
  title: ReactNode
  description?: ReactNode
  actions?: ReactNode
  back?: { href: string; label: string }
}

export function PageHeader({ title, description, actions, back }: HeaderProps): ReactNode {
  return (
    <div className="flex flex-wrap items-end justify-between gap-x-6 gap-y-3">
      <div className="min-w-0 grow basis-64">
        {back && (
          <Link href={back.href} className="mb-1 -ml-1 flex w-fit items-center text-muted hover:text-fg">
            <ChevronLeft aria-hidden className="size-4" />
            {back.label}
          </Link>
        )}
        <h1 className="text-xl font-semibold tracking-tight wrap-anywhere">{title}</h1>
        {description && <div className="mt-1 max-w-2xl text-muted">{description}</div>}
      </div>
      {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
    </div>
  )
}
