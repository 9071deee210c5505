'use client'

import { useState, type ReactNode } from 'react'
import type { HandlerCodeInput } from '@/lib/contract/handler-code'
import { HandlerCode } from './handler-code'

/** The handler code, folded away and not loaded until it is asked for. */
export function HandlerCodeToggle(input: HandlerCodeInput): ReactNode {
  const [isOpen, setOpen] = useState(false)
  if (input.provider === 'none') return null
  return (
    <details className="min-w-0" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary className="cursor-pointer text-muted hover:text-fg">Code that verifies this in my app</summary>
      <div className="mt-3">{isOpen && <HandlerCode {...input} />}</div>
    </details>
  )
}
