import { useSyncExternalStore } from 'react'

export interface Store<State> {
  get: () => State
  set: (state: State) => void
  use: () => State
}

/** State that lives outside React, for what any code on the page may change. */
export function createStore<State>(initial: State): Store<State> {
  let state = initial
  const listeners = new Set<() => void>()
  const get = () => state
  const subscribe = (listener: () => void) => {
    listeners.add(listener)
    return () => listeners.delete(listener)
  }
  return {
    get,
    set(next) {
      state = next
      listeners.forEach((listener) => listener())
    },
    use: function useStore() {
      return useSyncExternalStore(subscribe, get, () => initial)
    },
  }
}

/** A preference that outlives a reload and holds for all of the browser's tabs. It is empty until it is set. */
export function createSavedStore(name: string): Store<string> {
  const key = `hookproof.${name}`
  const isInBrowser = typeof window !== 'undefined'
  const store = createStore('')
  const load = () => store.set(localStorage.getItem(key) ?? '')
  if (isInBrowser) {
    load()
    addEventListener('storage', load)
  }
  return {
    ...store,
    set(text) {
      localStorage.setItem(key, text)
      store.set(text)
    },
  }
}
