'use client'

import type { ReactNode } from 'react'
import { Button } from './button'
import { ErrorNote } from './callout'
import { Dialog, type DialogProps } from './dialog'
import { useAction } from './use-action'

interface Props extends Pick<DialogProps, 'open' | 'onOpenChange' | 'title' | 'description' | 'children'> {
  confirmLabel: string
  tone?: 'danger' | 'primary'
  disabled?: boolean
  /** The dialog closes when this resolves, and shows the error when it rejects. */
  onConfirm: () => unknown
}

export function ConfirmDialog(props: Props): ReactNode {
  const { confirmLabel, tone = 'danger', disabled, onConfirm, onOpenChange, children, ...dialog } = props
  const action = useAction(async () => {
    await onConfirm()
    onOpenChange(false)
  })
  const setOpen = (open: boolean) => {
    action.reset()
    onOpenChange(open)
  }
  return (
    <Dialog
      {...dialog}
      size="sm"
      onOpenChange={setOpen}
      footer={
        <>
          <Button onClick={() => setOpen(false)}>Cancel</Button>
          <Button variant={tone} disabled={disabled} pending={action.pending} onClick={() => action.run()}>
            {confirmLabel}
          </Button>
        </>
      }
    >
      {children}
      <ErrorNote error={action.error} />
    </Dialog>
  )
}
