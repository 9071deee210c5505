import type { Command } from 'commander'
import { type Verdict, VERDICTS } from '@/lib/signatures/providers/verdict'
import { parseCount, parseListOf, parseTime } from '../input/parse-argument'
import { examples, type OutputFlags, type ServerFlags, withServerOptions } from '../input/shared-options'

export interface DeliveriesFlags extends ServerFlags, OutputFlags {
  verdict?: Verdict[]
  eventType?: string
  search?: string
  since?: string
  until?: string
  limit: number
}

export function addLists(program: Command): void {
  withServerOptions(
    program.command('endpoints').description('list the endpoints').option('--json', 'print JSON'),
  )
    .addHelpText('after', examples('endpoints --server https://hooks.example.com --token-file token.txt'))
    .action(async (flags: ServerFlags & OutputFlags) =>
      (await import('../list-endpoints')).listEndpoints(flags),
    )

  const deliveries = program
    .command('deliveries')
    .description('list deliveries, newest first')
    .argument('[endpoint]', 'its name, slug or id (else all)')
    .option('--verdict <list>', 'only these verdicts', parseListOf(VERDICTS))
    .option('--event-type <type>', 'only this event type')
    .option('-q, --search <text>', 'only those that hold this text')
    .option('--since <time>', 'from 2h ago, or from a time', parseTime)
    .option('--until <time>', 'before that', parseTime)
    .option('-n, --limit <count>', 'at most this many', parseCount, 20)
    .option('--json', 'print JSON')
  withServerOptions(deliveries)
    .addHelpText(
      'after',
      examples('deliveries Shop --verdict mismatch,stale --since 2h', 'deliveries -q ORD-1042 --json'),
    )
    .action(async (endpoint: string | undefined, flags: DeliveriesFlags) =>
      (await import('../list-deliveries')).listDeliveries(endpoint, flags),
    )

  program
    .command('providers')
    .description('list the providers, or show one; needs no server')
    .argument('[provider]', 'shows its scheme, options and sample events')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('providers', 'providers wipay'))
    .action(async (provider: string | undefined, flags: OutputFlags) =>
      (await import('../list-providers')).listProviders(provider, flags),
    )
}
