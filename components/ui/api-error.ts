export interface FieldProblem {
  /** Dotted, such as `options.privateKey`. */
  path: string
  message: string
}

/** An RFC 9457 problem from the API. `status` is 0 when the server could not be reached. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    readonly detail: string,
    readonly errors: FieldProblem[] = [],
  ) {
    super(detail)
    this.name = 'ApiError'
  }
}

/** What to tell the user about anything thrown. */
export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
