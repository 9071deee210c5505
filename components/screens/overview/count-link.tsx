import clsx from 'clsx'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { deliveriesUrl, type ListFilter } from '@/components/shared/filter/list-query'
import { formatCount } from '@/components/ui'

/** A count that leads to the deliveries that it counts. */
export function CountLink({
  count,
  filter,
  className,
}: {
  count: number
  filter: ListFilter
  className?: string
}): ReactNode {
  if (count === 0) return <span className="text-muted tabular-nums">0</span>
  return (
    <Link
      href={deliveriesUrl(filter)}
      prefetch={false}
      className={clsx('link inline-block min-w-6 tabular-nums', className)}
    >
      {formatCount(count)}
    </Link>
  )
}
