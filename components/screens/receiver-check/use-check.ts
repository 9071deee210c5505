import { useEffect, useRef } from 'react'
import { api } from '@/components/api/client'
import { type Action, useAction } from '@/components/ui/use-action'
import type { ReceiverCheckInput, ReceiverCheckView } from '@/lib/contract/receiver-check'

type Check = Action<[ReceiverCheckInput], ReceiverCheckView | undefined> & { stop: () => void }

/** One check at a time. Stopping it, or leaving the page, hangs up, and the server then sends no further probe. */
export function useCheck(): Check {
  const running = useRef<AbortController>(null)
  useEffect(() => () => running.current?.abort(), [])
  const action = useAction(async (input: ReceiverCheckInput) => {
    const { signal } = (running.current = new AbortController())
    try {
      return await api.post('/receiver-checks', { body: input, signal })
    } catch (error) {
      if (signal.aborted) return undefined
      throw error
    }
  })
  return { ...action, stop: () => running.current?.abort() }
}
