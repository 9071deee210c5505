export const EXIT = { ok: 0, failed: 1, usage: 2, unreachable: 3, denied: 4, refused: 5 } as const
export type ExitCode = (typeof EXIT)[keyof typeof EXIT]

export const EXIT_HELP = `
Exit codes:
  0  done: valid, acknowledged or passed
  1  not valid, not acknowledged, or a check failed
  2  a wrong argument, or a file that cannot be read
  3  Hookproof or the app cannot be reached
  4  the token is missing or wrong, or its role is too low
  5  Hookproof refused, as for an unknown endpoint`

/** Ends a command with one line on standard error. */
export class CommandError extends Error {
  constructor(
    readonly exitCode: ExitCode,
    message: string,
    /** The API's code for the problem, if it gave one. */
    readonly problemCode?: string,
  ) {
    super(message)
  }
}

export const usageError = (message: string): CommandError => new CommandError(EXIT.usage, message)
