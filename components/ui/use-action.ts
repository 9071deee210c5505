import { useState } from 'react'
import { ApiError, errorMessage } from './api-error'
import { toast } from './toast'

export interface Action<Args extends unknown[], Result> {
  /** Never rejects: after a failure it resolves to undefined, and `error` is set. */
  run: (...args: Args) => Promise<Result | undefined>
  pending: boolean
  result?: Result
  error?: ApiError
  /** The server's message about the field at `path`, or about one below it. */
  fieldError: (path: string) => string | undefined
  reset: () => void
}

interface Options {
  /** For a lone button, which has no place to show its error. */
  toastError?: boolean
}

/** The pending, result and error state of one write. */
export function useAction<Args extends unknown[], Result>(
  perform: (...args: Args) => Promise<Result>,
  { toastError }: Options = {},
): Action<Args, Result> {
  const [state, setState] = useState<{ pending: boolean; result?: Result; error?: ApiError }>({
    pending: false,
  })
  return {
    ...state,
    async run(...args) {
      setState({ pending: true })
      try {
        const result = await perform(...args)
        setState({ pending: false, result })
        return result
      } catch (thrown) {
        const error = thrown instanceof ApiError ? thrown : new ApiError(0, 'failed', errorMessage(thrown))
        setState({ pending: false, error })
        if (toastError) toast.error(error)
        return undefined
      }
    },
    fieldError: (path) =>
      state.error?.errors.find((problem) => `${problem.path}.`.startsWith(`${path}.`))?.message,
    reset: () => setState({ pending: false }),
  }
}
