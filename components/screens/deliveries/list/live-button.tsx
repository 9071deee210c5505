import { Pause, Radio, WifiOff } from 'lucide-react'
import type { ReactNode } from 'react'
import { streamState } from '@/components/api/stream'
import { Button, Tooltip } from '@/components/ui'
import { useCommand } from '@/components/ui/use-command'

const LOOKS = {
  live: { label: 'Live', icon: Radio, className: 'text-ok!' },
  connecting: { label: 'Connecting', icon: Radio, className: '' },
  down: { label: 'Offline', icon: WifiOff, className: 'text-warn!' },
  paused: { label: 'Paused', icon: Pause, className: 'bg-hover' },
}

/** Shows whether the list follows arrivals, and pauses it. */
export function LiveButton({ isPaused, onToggle }: { isPaused: boolean; onToggle: () => void }): ReactNode {
  const state = streamState.use()
  const { label, ...look } = LOOKS[isPaused && state !== 'down' ? 'paused' : state]
  const action = isPaused ? 'Resume the list' : 'Pause the list'
  useCommand({ id: 'pause', label: action, keys: 'p', group: 'List', icon: Pause, run: onToggle })
  return (
    <Tooltip content={action} keys="p">
      <Button variant="ghost" size="sm" aria-label={`${label}. ${action}`} onClick={onToggle} {...look}>
        <span className={label === 'Live' ? '@max-sm:hidden' : undefined}>{label}</span>
      </Button>
    </Tooltip>
  )
}
