import { EventEmitter } from 'node:events'

/** `arrivals` are new deliveries; `deliveries` are stored ones that changed or went. */
export const TOPICS = ['arrivals', 'deliveries', 'endpoints', 'incidents', 'jobs', 'tokens'] as const
export type Topic = (typeof TOPICS)[number]

/** Says only that something changed. Listeners read the database, so a lost or merged signal loses nothing. */
export interface Bus {
  publish(topic: Topic): void
  /** Gives the function that unsubscribes. */
  subscribe(topic: Topic, listener: () => void): () => void
  close(): Promise<void>
}

export function createLocalBus(): Bus {
  const emitter = new EventEmitter().setMaxListeners(0)
  return {
    publish: (topic) => void emitter.emit(topic),
    subscribe(topic, listener) {
      emitter.on(topic, listener)
      return () => void emitter.off(topic, listener)
    },
    close: async () => void emitter.removeAllListeners(),
  }
}
