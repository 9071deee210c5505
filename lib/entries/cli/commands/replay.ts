import { type Command, Option } from 'commander'
import type { Signing } from '@/lib/contract/replay'
import type { HeaderEdit } from '@/lib/sending/replays/edit-headers'
import { parseHeader, parseUrl } from '../input/parse-argument'
import { examples, type OutputFlags, type ServerFlags, withServerOptions } from '../input/shared-options'

export interface ReplayFlags extends ServerFlags, OutputFlags {
  to: string
  signing: Signing
  confirm?: boolean
  secretId?: string
  body?: string
  raw?: boolean
  header?: HeaderEdit[]
  appendPath?: boolean
  local?: boolean
}

export function addReplay(program: Command): void {
  const command = program
    .command('replay')
    .summary('send a stored delivery again')
    .description('Send a stored delivery again. The server sends it, unless --local is given.')
    .argument('<delivery>', 'its id')
    .requiredOption('--to <url>', 'the app’s URL', parseUrl)
    .addOption(
      new Option('--signing <how>', 'keep its signature, or sign it afresh')
        .choices(['original', 'fresh'])
        .default('original'),
    )
    .option('--confirm', 'sign afresh although its own signature was not found right')
    .option('--secret-id <id>', 'sign with this secret instead of the newest')
    .option('--body <file>', 'send this body instead; - is standard input')
    .option('--raw', 'keep the body file’s byte-order mark and encoding')
    .option(
      '-H, --header <header>',
      '"Name: value" sets one and "Name:" removes one; repeatable',
      parseHeader,
    )
    .option('--append-path', 'add the path suffix and query that it arrived with')
    .addOption(
      new Option('--local', 'send it from this machine, unedited, as listen does').conflicts([
        'body',
        'header',
        'confirm',
        'secretId',
      ]),
    )
    .option('--json', 'print JSON')
  withServerOptions(command)
    .addHelpText(
      'after',
      examples(
        'replay dlv_… --to https://staging.example.com/webhooks --signing fresh',
        'replay dlv_… --to localhost:3000/webhooks --local',
      ),
    )
    .action(async (delivery: string, flags: ReplayFlags) =>
      (await import('../replay')).replay(delivery, flags),
    )
}
