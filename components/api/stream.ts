import { useEffect, useEffectEvent } from 'react'
import { createStore } from '@/components/ui/create-store'
import type { DeliverySummary } from '@/lib/contract/delivery'
import { api, API_BASE } from './client'

/** After `ready` anything may have been missed, so a listener fetches its data again. */
export type StreamEvent =
  { type: 'ready' } | { type: 'delivery'; delivery: DeliverySummary } | { type: 'changed'; topic: string }

/** The server pings every 15 seconds, so a longer silence is a dead connection. */
const SILENCE_MS = 40_000
const RETRY_MS = { first: 500, longest: 5000 }

export const streamState = createStore<'connecting' | 'live' | 'down'>('connecting')
const listeners = new Set<(event: StreamEvent) => void>()

/** Holds the page's one connection to GET /stream until the returned function is called. */
export function openStream(): () => void {
  let source: EventSource | undefined
  let timer: ReturnType<typeof setTimeout> | undefined
  let retryMs = RETRY_MS.first

  function close(): void {
    clearTimeout(timer)
    source?.close()
  }

  function fail(): void {
    close()
    streamState.set('down')
    // EventSource hides the status. This call leads to the sign-in page if the session has ended.
    api.get('/session').catch(() => {})
    timer = setTimeout(connect, retryMs)
    retryMs = Math.min(retryMs * 2, RETRY_MS.longest)
  }

  function receive(event?: StreamEvent): void {
    clearTimeout(timer)
    timer = setTimeout(fail, SILENCE_MS)
    if (event) listeners.forEach((listener) => listener(event))
  }

  function connect(): void {
    close()
    // A browser opens six connections to a host, so streams of hidden tabs would starve the visible one.
    if (document.hidden) return
    source = new EventSource(`${API_BASE}/stream`)
    source.addEventListener('error', fail)
    source.addEventListener('ping', () => receive())
    source.addEventListener('delivery', ({ data }: MessageEvent<string>) =>
      receive({ type: 'delivery', delivery: JSON.parse(data) as DeliverySummary }),
    )
    source.addEventListener('changed', ({ data }: MessageEvent<string>) =>
      receive({ type: 'changed', ...(JSON.parse(data) as { topic: string }) }),
    )
    source.addEventListener('ready', () => {
      retryMs = RETRY_MS.first
      streamState.set('live')
      receive({ type: 'ready' })
    })
    receive()
  }

  connect()
  document.addEventListener('visibilitychange', connect)
  return () => {
    document.removeEventListener('visibilitychange', connect)
    close()
  }
}

/** Calls `onEvent` for each event of the stream. Deliveries can come by the hundred a second. */
export function useStream(onEvent: (event: StreamEvent) => void): void {
  const handle = useEffectEvent(onEvent)
  useEffect(() => {
    const listener = (event: StreamEvent) => handle(event)
    listeners.add(listener)
    return () => void listeners.delete(listener)
  }, [])
}
