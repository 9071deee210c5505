import { constants } from 'node:os'
import { join } from 'node:path'
import { isatty } from 'node:tty'
import spawn from 'cross-spawn'
import { SOCKET_VARIABLE } from '@/lib/entries/preload/messages'
import { packageRoot } from '@/lib/runtime/process/package-root'
import { warn } from '../../output/terminal'

const FORWARDED: NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGUSR2']
const FROM_KEYBOARD: NodeJS.Signals[] = ['SIGINT', 'SIGQUIT']
/** As a shell reports them. */
const EXIT_NOT_FOUND = 127
const EXIT_CANNOT_RUN = 126
const EXIT_SIGNAL_BASE = 128

export interface Ending {
  code: number
  signal: NodeJS.Signals | null
}

function environmentFor(socketPath: string): NodeJS.ProcessEnv {
  const preload = join(packageRoot(), 'dist', 'preload.cjs').replace(/["\\]/g, '\\$&')
  // It comes first, so that the user's own preloads get the watched functions too.
  const options = [`--require="${preload}"`, process.env.NODE_OPTIONS].filter(Boolean).join(' ')
  return { ...process.env, NODE_OPTIONS: options, [SOCKET_VARIABLE]: socketPath }
}

/** Runs the command on this process's own input and output, until it ends. */
export function runApp([program = '', ...args]: string[], socketPath: string): Promise<Ending> {
  const child = spawn(program, args, { stdio: 'inherit', env: environmentFor(socketPath) })
  // A terminal sends Ctrl-C to the app as well, and many apps take a second one as the order to die at once.
  const isAtTerminal = [0, 1, 2].some((descriptor) => isatty(descriptor))
  const forward = (signal: NodeJS.Signals): void => {
    if (!isAtTerminal || !FROM_KEYBOARD.includes(signal)) child.kill(signal)
  }
  for (const signal of FORWARDED) process.on(signal, forward)
  child.on('exit', () => FORWARDED.forEach((signal) => process.off(signal, forward)))
  process.on('exit', () => child.kill())

  return new Promise((resolve) => {
    child.on('exit', (code, signal) =>
      resolve({ code: signal ? EXIT_SIGNAL_BASE + constants.signals[signal] : (code ?? 0), signal }),
    )
    child.on('error', ({ code }: NodeJS.ErrnoException) => {
      if (child.pid !== undefined && code !== 'ENOENT') return
      warn(code === 'ENOENT' ? `There is no program "${program}".` : `Cannot run "${program}" (${code}).`)
      resolve({ code: code === 'ENOENT' ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN, signal: null })
    })
  })
}

/** A shell stops a script only if its command died of the signal, so this process does too. */
export function endLike({ code, signal }: Ending): void {
  process.exitCode = code
  if (signal && FORWARDED.includes(signal)) process.kill(process.pid, signal)
}
