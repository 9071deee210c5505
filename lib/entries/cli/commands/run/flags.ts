import { Command } from '@commander-js/extra-typings'
import { collect } from '../../input/parse-argument'
import { examples, withServerOptions } from '../../input/shared-options'

export const runCommand = withServerOptions(
  new Command('run')
    .summary('run a Node app, and say what it hashes for each webhook; needs no server')
    .description(
      'Run a Node app, and explain each webhook whose signature it computes differently. It needs no change to the app, no server and no secret. With a token, findings also show on the delivery. The exit code is the command’s.',
    )
    .usage('[options] -- <command...>')
    .argument('<command...>', 'what starts the app')
    .showHelpAfterError('Put -- before the command, as in: hookproof run -- npm run dev')
    .option('--provider <provider>', 'who sends the webhooks (else told from each request)')
    .option('--option <name[=value]>', 'one of that provider’s options; repeatable', collect)
    .option('--scheme-file <file>', 'a custom scheme, as JSON')
    .option('--report <file>', 'append a line of JSON for each webhook'),
).addHelpText(
  'after',
  examples('run -- npm run dev', 'run --provider wipay --report webhooks.ndjson -- node server.js'),
)

export type RunFlags = ReturnType<typeof runCommand.opts>
