type Method = (...args: unknown[]) => unknown

export interface Call {
  self: object
  args: unknown[]
  result: unknown
  /** Calls the unwatched function again, to learn a result without touching the app's promise or callback. */
  repeat: (args: unknown[]) => unknown
}

/** A fault in the watching must not reach the app. */
export function quietly(work: () => void): void {
  try {
    work()
  } catch {
    // The call goes unseen.
  }
}

/** Reports each call of a method once it has run. Its name, arguments, result and errors stay as they are. */
export function watchCalls(
  owner: object,
  name: string,
  onReturn: (call: Call) => void,
  onThrow?: (args: unknown[]) => void,
): void {
  const watched = new Proxy(Reflect.get(owner, name) as Method, {
    apply(original, self: object, args: unknown[]) {
      let result: unknown
      let hasReturned = false
      try {
        result = Reflect.apply(original, self, args)
        hasReturned = true
        return result
      } finally {
        // A `catch` that throws again would make Node name this line as the source of the app's error.
        const repeat = (again: unknown[]): unknown => Reflect.apply(original, self, again)
        quietly(() => (hasReturned ? onReturn({ self, args, result, repeat }) : onThrow?.(args)))
      }
    },
  })
  Reflect.set(owner, name, watched)
}
