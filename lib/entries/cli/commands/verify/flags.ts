import { Command } from '@commander-js/extra-typings'
import { parseTime, parseUrl } from '../../input/parse-argument'
import { examples, toleranceOption, withSigningOptions } from '../../input/shared-options'

export const verifyCommand = withSigningOptions(
  new Command('verify')
    .summary('verify a saved request, and say why it fails; needs no server')
    .description(
      'Verify a request from a log, a dump, an export, raw HTTP or curl, and prove why its signature fails. It needs no server.',
    )
    .argument('[file]', 'the request (else standard input)')
    .option('--provider <provider>', 'who sent it (else told from its headers)')
    .option('--body <file>', 'the body’s exact bytes, where the request holds only the headers')
    .option('--url <url>', 'the URL that the sender called, for providers that sign it', parseUrl)
    .option('--at <time>', 'when it arrived (else the time in the copy, or now)', parseTime)
    .addOption(toleranceOption)
    .option('--app-signature <signature>', 'also explain the signature that your own code computed')
    .option('--json', 'print JSON'),
).addHelpText(
  'after',
  examples(
    'verify request.http --provider payporter --secret-file secret.txt',
    'verify headers.txt --body body.bin --at 2026-04-17T15:04:03Z',
  ),
)

export type VerifyFlags = ReturnType<typeof verifyCommand.opts>
