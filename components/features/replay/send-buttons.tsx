import { Send } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '@/components/ui'

interface Props {
  /** What became of the request as the form shows it now. Undefined if that has not been sent. */
  attempt: { acknowledged: boolean } | undefined
  pending: boolean
  onSend: () => void
  onClose: () => void
}

/** The footer of a dialog that sends. Once the app has acknowledged, the form's submit button closes it. */
export function SendButtons({ attempt, pending, onSend, onClose }: Props): ReactNode {
  const isDone = attempt?.acknowledged
  return (
    <>
      <Button icon={isDone ? Send : undefined} onClick={isDone ? onSend : onClose}>
        {isDone ? 'Send again' : attempt ? 'Close' : 'Cancel'}
      </Button>
      <Button type="submit" variant="primary" icon={isDone ? undefined : Send} pending={pending}>
        {isDone ? 'Done' : attempt ? 'Try again' : 'Send'}
      </Button>
    </>
  )
}
