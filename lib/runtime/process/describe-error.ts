/** What a log may say of an error. Drivers attach the failing row or the query's arguments, so those are left out. */
export function describeError(error: unknown): Record<string, unknown> {
  if (!(error instanceof Error)) return { message: String(error) }
  return {
    type: error.name,
    code: 'code' in error ? error.code : undefined,
    // Prisma prints the arguments first, and its reason last.
    message: error.message.trim().split('\n').at(-1)?.slice(0, 500),
    at: error.stack
      ?.match(/^ +at .*/gm)
      ?.slice(0, 8)
      .map((frame) => frame.trim()),
  }
}
