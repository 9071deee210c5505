#!/usr/bin/env node
import { Command, CommanderError, type CommandUnknownOpts } from '@commander-js/extra-typings'
import { exitOnStartError } from '@/lib/start-error'
import { version } from '../../../package.json'
import { backupCommand } from './commands/backup'
import { checkCommand } from './commands/check'
import { deliveriesCommand } from './commands/deliveries'
import { demoCommand } from './commands/demo'
import { endpointsCommand } from './commands/endpoints'
import { keyCommand } from './commands/key'
import { listenCommand } from './commands/listen/flags'
import { providersCommand } from './commands/providers/flags'
import { replayCommand } from './commands/replay'
import { restoreCommand } from './commands/restore'
import { runCommand } from './commands/run/flags'
import { serveCommand } from './commands/serve'
import { triggerCommand } from './commands/trigger/flags'
import { verifyCommand } from './commands/verify/flags'
import { CommandError, EXIT, EXIT_HELP } from './output/exit'
import { endOnClosedPipe, warn } from './output/terminal'

// Every start loads every command's flags, so a command imports anything heavy only when it runs.
// A command with a folder keeps all of its work apart, in run.ts.
listenCommand.action(async (endpoint, flags) =>
  (await import('./commands/listen/run')).listen(endpoint, flags),
)
triggerCommand.action(async (provider, event, flags) =>
  (await import('./commands/trigger/run')).trigger(provider, event, flags),
)
verifyCommand.action(async (file, flags) => (await import('./commands/verify/run')).verify(file, flags))
runCommand.action(async (command, flags) => (await import('./commands/run/run')).run(command, flags))
providersCommand.action(async (provider, flags) =>
  (await import('./commands/providers/run')).listProviders(provider, flags.json),
)

const COMMANDS = [
  serveCommand,
  demoCommand,
  backupCommand,
  restoreCommand,
  keyCommand,
  listenCommand,
  triggerCommand,
  verifyCommand,
  runCommand,
  replayCommand,
  checkCommand,
  endpointsCommand,
  deliveriesCommand,
  providersCommand,
]

/** Commander would exit with 1 for a wrong argument, and an added command does not inherit this setting. */
function throwInsteadOfExiting(command: CommandUnknownOpts): void {
  command.exitOverride().commands.forEach(throwInsteadOfExiting)
}

const program = new Command('hookproof')
  .description('A self-hosted webhook inspector')
  .version(version)
  .addHelpText('after', EXIT_HELP)
for (const command of COMMANDS) program.addCommand(command)
throwInsteadOfExiting(program)
for (const stream of [process.stdout, process.stderr]) stream.on('error', endOnClosedPipe)

try {
  await program.parseAsync()
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.usage
  else if (error instanceof CommandError) {
    process.exitCode = error.exitCode
    warn(error.message)
  } else exitOnStartError(error)
}
