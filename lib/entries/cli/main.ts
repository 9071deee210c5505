#!/usr/bin/env node
import { Command, CommanderError } from 'commander'
import { exitOnStartError } from '@/lib/start-error'
import { version } from '../../../package.json'
import { addCheck } from './commands/check'
import { addListen } from './commands/listen'
import { addLists } from './commands/lists'
import { addReplay } from './commands/replay'
import { addServe } from './commands/serve'
import { addTrigger } from './commands/trigger'
import { addVerify } from './commands/verify'
import { CommandError, EXIT, EXIT_HELP } from './output/exit'
import { endOnClosedPipe, warn } from './output/terminal'

const STREAMS = [process.stdout, process.stderr]

const program = new Command('hookproof')
  .description('A self-hosted webhook inspector')
  .version(version)
  .exitOverride()
  .addHelpText('after', EXIT_HELP)
  // A server outlives whatever reads its output.
  .hook('preAction', (_, command) => {
    if (command.name() === 'serve') for (const stream of STREAMS) stream.off('error', endOnClosedPipe)
  })
for (const stream of STREAMS) stream.on('error', endOnClosedPipe)

// Each of these declares a command, and imports what it needs only when it runs.
for (const add of [addServe, addListen, addTrigger, addVerify, addReplay, addCheck, addLists]) add(program)

try {
  await program.parseAsync()
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.usage
  else if (error instanceof CommandError) {
    process.exitCode = error.exitCode
    warn(error.message)
  } else exitOnStartError(error)
}
