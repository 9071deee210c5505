'use client'

import { CircleAlert, CircleCheck, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { errorMessage } from './api-error'
import { buttonClass } from './button-class'
import { createStore } from './create-store'

interface ToastAction {
  label: string
  run: () => Promise<void>
}

interface Toast {
  message: string
  failed: boolean
  action?: ToastAction
}

const MAX_SHOWN = 3
const toasts = createStore<Toast[]>([])
const dismiss = (gone: Toast) => toasts.set(toasts.get().filter((shown) => shown !== gone))

function show(next: Toast, durationMs: number): void {
  const others = toasts.get().filter((shown) => shown.message !== next.message)
  toasts.set([...others, next].slice(-MAX_SHOWN))
  setTimeout(() => dismiss(next), durationMs)
}

export const toast = {
  success: (message: string, action?: ToastAction): void =>
    show({ message, failed: false, action }, action ? 15_000 : 4000),
  /** For when what the shown toasts offer can no longer be done. */
  dismissOffers: (): void => toasts.set(toasts.get().filter(({ action }) => !action)),
  error: (error: unknown): void => show({ message: errorMessage(error), failed: true }, 10_000),
}

export function Toaster(): ReactNode {
  return (
    <div
      aria-live="polite"
      className="pointer-events-none fixed inset-x-3 bottom-4 z-70 flex flex-col items-end gap-2"
    >
      {toasts.use().map((shown) => (
        <div
          key={shown.message}
          className="flex max-w-md animate-appear items-center gap-2 rounded-lg border bg-raised py-1.5 pr-1.5 pl-3 shadow-overlay"
        >
          {shown.failed ? (
            <CircleAlert aria-hidden className="size-4 shrink-0 text-danger" />
          ) : (
            <CircleCheck aria-hidden className="size-4 shrink-0 text-ok" />
          )}
          <span className="min-w-0 wrap-anywhere">{shown.message}</span>
          {shown.action && (
            <button
              type="button"
              className={`pointer-events-auto ${buttonClass({ size: 'sm' })}`}
              onClick={() => {
                dismiss(shown)
                shown.action?.run().catch(toast.error)
              }}
            >
              {shown.action.label}
            </button>
          )}
          <button
            type="button"
            aria-label="Dismiss"
            onClick={() => dismiss(shown)}
            className={`pointer-events-auto ${buttonClass({ variant: 'ghost', size: 'sm' }, true)}`}
          >
            <X aria-hidden className="size-3.5" />
          </button>
        </div>
      ))}
    </div>
  )
}
