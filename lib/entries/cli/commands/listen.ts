import { type Command, Option } from 'commander'
import type { Origin } from '@/lib/contract/delivery-filter'
import { type Verdict, VERDICTS } from '@/lib/signatures/providers/verdict'
import { parseWait, parseListOf, parseTime, parseUrl } from '../input/parse-argument'
import { examples, type OutputFlags, type ServerFlags, withServerOptions } from '../input/shared-options'

export interface ListenFlags extends ServerFlags, OutputFlags {
  forwardTo: string
  signing: 'original' | 'backlog' | 'fresh'
  verdict?: Verdict[]
  origin?: Origin[]
  eventType?: string[]
  skipDuplicates?: boolean
  appendPath?: boolean
  since?: string
  cursorFile?: string
  timeout: number
  pingTimeout: number
}

/** A handshake is for Hookproof to answer, and never goes on. */
const PASSABLE = VERDICTS.filter((verdict) => verdict !== 'handshake')

export function addListen(program: Command): void {
  const command = program
    .command('listen')
    .summary('pass an endpoint’s deliveries on to an app on this machine')
    .description(
      'Pass an endpoint’s deliveries on to an app, byte for byte and in order. It resumes where it stopped.',
    )
    .argument('<endpoint>', 'its name, slug or id')
    .requiredOption('--forward-to <url>', 'the app’s URL', parseUrl)
    .addOption(
      new Option('--signing <which>', 'sign afresh: nothing, deliveries that had to wait, or all')
        .choices(['original', 'backlog', 'fresh'])
        .default('original'),
    )
    .option(
      '--verdict <list>',
      'the verdicts to pass on, or "all" (else valid; unchecked without a provider)',
      parseListOf(PASSABLE),
    )
    .option(
      '--origin <list>',
      'of live, sample and import (else live)',
      parseListOf<Origin>(['live', 'sample', 'import']),
    )
    .option('--event-type <list>', 'only these event types', (given) =>
      given.split(',').map((type) => type.trim()),
    )
    .option('--skip-duplicates', 'pass each event on once')
    .option('--append-path', 'add the path suffix and query that a delivery arrived with')
    .option('--since <time>', 'start there instead of resuming: now, 2h, or a time', parseTime)
    .option('--cursor-file <file>', 'where the position is kept (else in ~/.local/state/hookproof)')
    .option('--timeout <seconds>', 'how long the app may take', parseWait, 30)
    .option(
      '--ping-timeout <seconds>',
      'reconnect after this much silence; pings come every 15 s',
      parseWait,
      40,
    )
    .option('--json', 'print one JSON object a line')
  withServerOptions(command)
    .addHelpText(
      'after',
      examples(
        'listen Shop --forward-to localhost:3000/webhooks',
        'listen Shop --forward-to localhost:3000/webhooks --since 2h --signing backlog',
      ),
    )
    .action(async (endpoint: string, flags: ListenFlags) =>
      (await import('./listen/listen')).listen(endpoint, flags),
    )
}
