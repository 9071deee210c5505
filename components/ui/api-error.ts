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

  messageAt(path: string): string | undefined {
    return this.errors.find((problem) => problem.path === path)?.message
  }
}

/** Refuses what was typed into a field, as the API would. */
export function invalidField(path: string, message: string): ApiError {
  return new ApiError(400, 'invalid_request', message, [{ path, message }])
}

/** What to tell the user about anything thrown. */
export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
