import { useState, type Dispatch, type SetStateAction } from 'react'

/** In memory only, since a draft can hold a secret. */
const drafts = new Map<string, unknown>()

/** The next form starts empty. One that is on screen keeps what it shows. */
export function discardDraft(key: string): void {
  drafts.delete(key)
}

/**
 * Like `useState`, but what was typed is still there when the form is opened again, until the page is reloaded.
 * The key must stay the same while the component is mounted.
 */
export function useDraft<Draft>(key: string, initial: Draft): [Draft, Dispatch<SetStateAction<Draft>>] {
  const read = (): Draft => (drafts.has(key) ? (drafts.get(key) as Draft) : initial)
  const [draft, setDraft] = useState(read)
  return [
    draft,
    (change) => {
      const next = change instanceof Function ? change(read()) : change
      drafts.set(key, next)
      setDraft(next)
    },
  ]
}
