import clsx from 'clsx'
import { CircleAlert, CircleCheck, Info, TriangleAlert, type LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { ApiError, errorMessage } from './api-error'

const TONES = {
  neutral: { box: 'bg-sunken', mark: 'text-muted', icon: Info },
  info: { box: 'border-info/20 bg-info-soft', mark: 'text-info', icon: Info },
  ok: { box: 'border-ok/20 bg-ok-soft', mark: 'text-ok', icon: CircleCheck },
  warn: { box: 'border-warn/20 bg-warn-soft', mark: 'text-warn', icon: TriangleAlert },
  danger: { box: 'border-danger/20 bg-danger-soft', mark: 'text-danger', icon: CircleAlert },
}

interface Props {
  tone?: keyof typeof TONES
  title?: ReactNode
  icon?: LucideIcon
  action?: ReactNode
  role?: 'alert' | 'status'
  className?: string
  children?: ReactNode
}

export function Callout({ tone = 'info', title, icon, action, role, className, children }: Props): ReactNode {
  const look = TONES[tone]
  const Icon = icon ?? look.icon
  return (
    <div role={role} className={clsx('flex gap-2.5 rounded-lg border px-3 py-2.5', look.box, className)}>
      <Icon aria-hidden className={clsx('mt-0.5 size-4 shrink-0', look.mark)} />
      <div className="flex min-w-0 grow flex-wrap items-center justify-between gap-x-4 gap-y-2">
        <div className="min-w-0 grow basis-56 wrap-anywhere">
          {title && <div className="font-semibold">{title}</div>}
          {children}
        </div>
        {action && <div className="flex flex-wrap gap-2">{action}</div>}
      </div>
    </div>
  )
}

/** The error of a write, next to its form. Renders nothing without one. */
export function ErrorNote({ error, className }: { error: unknown; className?: string }): ReactNode {
  if (!error) return null
  // A field of the form that already shows the message would otherwise have it twice.
  const isAboutField = error instanceof ApiError && error.errors.length === 1
  return (
    <Callout
      tone="danger"
      role="alert"
      className={clsx(isAboutField && '[form:has([aria-invalid])_&]:hidden', className)}
    >
      {errorMessage(error)}
    </Callout>
  )
}
