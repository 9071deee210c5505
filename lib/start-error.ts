/** A fault that the person running Hookproof can fix. It is printed as one line, without a stack. */
export class StartError extends Error {
  static because(what: string, cause: unknown): StartError {
    // A failed connection to a name with two addresses is an AggregateError without a message.
    const first: unknown = cause instanceof AggregateError ? cause.errors[0] : cause
    const reason = first instanceof Error ? first.message : String(first)
    return new StartError(`${what}: ${reason.replace(/\s+/g, ' ')}`, { cause })
  }
}

export function exitOnStartError(error: unknown): never {
  if (!(error instanceof StartError)) throw error
  console.error(`hookproof: ${error.message}`)
  process.exit(1)
}

/** Something that the person running Hookproof should know, although the start goes on. */
export function warnAtStart(message: string): void {
  console.error(`hookproof: warning: ${message}`)
}
