'use client'

import type { ReactNode } from 'react'
import { CopyButton } from '@/components/ui'
import { useMask } from './use-mask'
import { VisibleText } from './visible-text'

/** Short text that a sender wrote: masked when the switch is on, and unable to hide or reorder anything. */
export function SenderText({ children }: { children: string }): ReactNode {
  return <VisibleText text={useMask().text(children)} />
}

/** The same in code type, with a button that copies it. `name` completes "Copy …". */
export function CopyableText({ name, children }: { name: string; children: string }): ReactNode {
  return (
    <span className="group/copy inline-flex max-w-full items-baseline gap-1">
      <code className="min-w-0 wrap-anywhere">
        <SenderText>{children}</SenderText>
      </code>
      <CopyButton
        text={children}
        label={`Copy ${name}`}
        className="-my-1 self-start opacity-0 group-hover/copy:opacity-100 focus-visible:opacity-100 pointer-coarse:opacity-100"
      />
    </span>
  )
}
