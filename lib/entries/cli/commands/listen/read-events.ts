import { createParser, type EventSourceMessage } from 'eventsource-parser'
import type { Api } from '../../api/api'
import { CommandError, EXIT } from '../../output/exit'

const WATCH_MS = 500

/**
 * The events of one connection. It ends only by throwing: when the connection breaks, or has been silent for
 * `silenceSeconds`. Time spent by the consumer does not count.
 */
export async function* readEvents(
  api: Api,
  query: { endpointId: string; cursor: number; verifiedCursor: number },
  silenceSeconds: number,
  stopped: AbortSignal,
): AsyncGenerator<EventSourceMessage> {
  const end = new AbortController()
  let waitingSinceMs = Date.now()
  // Silence is measured by the wall clock, since timers stand still while a laptop sleeps.
  const isSilent = (): boolean => Date.now() - waitingSinceMs > silenceSeconds * 1000
  const watch = setInterval(() => {
    if (isSilent()) end.abort()
  }, WATCH_MS)
  const stop = (): void => end.abort()
  stopped.addEventListener('abort', stop)
  const events: EventSourceMessage[] = []
  const parser = createParser({ onEvent: (event) => events.push(event) })
  const decoder = new TextDecoder()
  try {
    const stream = await api.stream('/stream', query, end.signal)
    for await (const chunk of stream as unknown as AsyncIterable<Uint8Array>) {
      waitingSinceMs = Infinity
      parser.feed(decoder.decode(chunk, { stream: true }))
      yield* events.splice(0)
      waitingSinceMs = Date.now()
    }
  } catch (error) {
    if (error instanceof CommandError && !isSilent()) throw error
  } finally {
    clearInterval(watch)
    stopped.removeEventListener('abort', stop)
    end.abort()
  }
  throw new CommandError(
    EXIT.unreachable,
    isSilent() ? `No ping has come for ${silenceSeconds} s.` : 'The server ended the stream.',
  )
}
