import { Command } from '@commander-js/extra-typings'
import { collect, parseHeader, parseUrl, parseWait } from '../../input/parse-argument'
import { examples, withSigningOptions } from '../../input/shared-options'

export const triggerCommand = withSigningOptions(
  new Command('trigger')
    .summary('send a signed sample event; needs no server')
    .description(
      'Sign one of a provider’s sample events as the provider would, and send it. It needs no server.',
    )
    .argument('<provider>', '"hookproof providers" lists them')
    .argument('[event]', '"hookproof providers <provider>" lists them (else the first)')
    .requiredOption('--to <url>', 'the app’s URL', parseUrl)
    .option(
      '--set <path=value>',
      'change a field, keeping its type; path:=json writes any JSON; repeatable',
      collect,
    )
    .option('--unset <path>', 'remove a field; repeatable', collect)
    .option('--body <file>', 'send this instead of the sample’s body; - is standard input')
    .option('--raw', 'keep the body file’s byte-order mark and encoding')
    .option(
      '-H, --header <header>',
      '"Name: value" sets one and "Name:" removes one, before signing; repeatable',
      parseHeader,
    )
    .option('--dry-run', 'print the request instead of sending it')
    .option('--timeout <seconds>', 'how long the app may take', parseWait, 30)
    .option('--json', 'print JSON'),
).addHelpText(
  'after',
  examples(
    'trigger wipay payment.failed --to localhost:3000/webhooks --secret-env WIPAY_SECRET',
    'trigger payporter --to localhost:3000/webhooks --set amount=4000.0 --set orderId=A-17',
    'trigger upay --to localhost:3000/webhooks --body event.json --private-key-file upay.pem',
  ),
)

export type TriggerFlags = ReturnType<typeof triggerCommand.opts>
