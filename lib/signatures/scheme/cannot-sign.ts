/** The message tells the user what is missing. */
export class CannotSign extends Error {
  override readonly name = 'CannotSign'
  readonly code = 'cannot_sign'

  /** Goes by name, since the server and Next each load their own copy of this class. */
  static override [Symbol.hasInstance](error: unknown): boolean {
    return error instanceof Error && error.name === 'CannotSign'
  }
}
