import { Command, Option } from '@commander-js/extra-typings'
import type { Origin } from '@/lib/contract/delivery-filter'
import { VERDICTS } from '@/lib/signatures/providers/verdict'
import { parseListOf, parseTime, parseUrl, parseWait } from '../../input/parse-argument'
import { examples, withServerOptions } from '../../input/shared-options'

/** Hookproof answers a handshake itself, so it is never passed on. */
const PASSABLE = VERDICTS.filter((verdict) => verdict !== 'handshake')

export const listenCommand = withServerOptions(
  new Command('listen')
    .summary('pass an endpoint’s deliveries on to an app on this machine')
    .description(
      'Pass an endpoint’s deliveries on to an app, byte for byte and in order. It resumes where it stopped.',
    )
    .argument('<endpoint>', 'its name, slug or id')
    .requiredOption('--forward-to <url>', 'the app’s URL', parseUrl)
    .addOption(
      new Option('--signing <which>', 're-sign: nothing, deliveries that had to wait, or all')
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
    .option('--event-type <list>', 'only these event types; * stands for any text', (given) =>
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
    .option('--json', 'print one JSON object a line'),
).addHelpText(
  'after',
  examples(
    'listen Shop --forward-to localhost:3000/webhooks',
    'listen Shop --forward-to localhost:3000/webhooks --since 2h --signing backlog',
  ),
)

export type ListenFlags = ReturnType<typeof listenCommand.opts>
