'use client'

import clsx from 'clsx'
import { CircleAlert, Inbox, LoaderCircle, RotateCw, type LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { errorMessage } from './api-error'
import { Button } from './button'

interface EmptyProps {
  title: ReactNode
  icon?: LucideIcon
  action?: ReactNode
  className?: string
  children?: ReactNode
}

export function EmptyState({
  title,
  icon: Icon = Inbox,
  action,
  className,
  children,
}: EmptyProps): ReactNode {
  return (
    <div className={clsx('m-auto flex max-w-md flex-col items-center px-6 py-10 text-center', className)}>
      <div className="mb-3 rounded-lg border bg-sunken p-2.5 text-muted">
        <Icon aria-hidden className="size-5" />
      </div>
      <p className="font-semibold">{title}</p>
      {children && <div className="mt-1 max-w-full wrap-anywhere text-muted">{children}</div>}
      {action && <div className="mt-4 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  )
}

export function Loading({ label = 'Loading', className }: { label?: string; className?: string }): ReactNode {
  return (
    <div
      role="status"
      className={clsx('m-auto flex items-center justify-center gap-2 p-10 text-muted', className)}
    >
      <LoaderCircle aria-hidden className="size-4 animate-spin" />
      {label}…
    </div>
  )
}

interface ErrorProps {
  error: unknown
  title?: string
  onRetry?: () => unknown
}

export function ErrorState({ error, title = 'This could not be loaded', onRetry }: ErrorProps): ReactNode {
  const retry = onRetry && (
    <Button icon={RotateCw} onClick={() => onRetry()}>
      Try again
    </Button>
  )
  return (
    <div role="alert" className="m-auto">
      <EmptyState icon={CircleAlert} title={title} action={retry}>
        {errorMessage(error)}
      </EmptyState>
    </div>
  )
}

interface LoadedProps<Data> {
  resource: { data?: Data; error?: unknown; mutate: () => unknown }
  children: (data: Data) => ReactNode
}

/** Renders an SWR resource's data, or its loading or error state while there is none. */
export function Loaded<Data>({ resource, children }: LoadedProps<Data>): ReactNode {
  if (resource.data !== undefined) return children(resource.data)
  return resource.error ? (
    <ErrorState error={resource.error} onRetry={() => resource.mutate()} />
  ) : (
    <Loading />
  )
}
