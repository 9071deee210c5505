import type { Command } from 'commander'
import { parseUrl } from '../input/parse-argument'
import {
  examples,
  type OutputFlags,
  type ServerFlags,
  type SigningFlags,
  toleranceOption,
  withServerOptions,
  withSigningOptions,
} from '../input/shared-options'

export interface CheckFlags extends ServerFlags, SigningFlags, OutputFlags {
  to: string
  provider?: string
  tolerance?: number
  strict?: boolean
}

export function addCheck(program: Command): void {
  const command = program
    .command('check')
    .summary('probe your webhook handler, and report what it gets wrong')
    .description(
      'Probe your webhook handler with genuine and forged events. They are real requests: use a development copy of the app.',
    )
    .argument('[endpoint]', 'its name, slug or id; the server then signs and sends the probes')
    .requiredOption('--to <url>', 'the handler’s URL', parseUrl)
    .option(
      '--provider <provider>',
      'instead of an endpoint: sign and send from this machine, without a server',
    )
    .addOption(toleranceOption())
    .option('--strict', 'fail on warnings too')
    .option('--json', 'print JSON')
  withServerOptions(withSigningOptions(command))
    .addHelpText(
      'after',
      examples(
        'check --provider payporter --secret-env PAYPORTER_SECRET --to localhost:3000/webhooks',
        'check Shop --to https://staging.example.com/webhooks',
      ),
    )
    .action(async (endpoint: string | undefined, flags: CheckFlags) =>
      (await import('../check')).check(endpoint, flags),
    )
}
