import { Command, Option, type OptionValues } from '@commander-js/extra-typings'
import { collect, parseCount } from './parse-argument'

const serverOptions = new Command()
  .optionsGroup('Server:')
  .option('--server <url>', 'Hookproof’s URL or sign-in link (HOOKPROOF_URL, else http://127.0.0.1:4700)')
  .option('--token-file <file>', 'read the API token from a file (else HOOKPROOF_TOKEN)')
  .addOption(
    new Option('--token <token>', 'the token itself; other users can see arguments').conflicts('tokenFile'),
  )
  .option(
    '--profile <file>',
    'HOOKPROOF_URL=… and HOOKPROOF_TOKEN=… lines (else ~/.config/hookproof/cli.env)',
  )

const signingOptions = new Command()
  .optionsGroup('Secret (else HOOKPROOF_SECRET):')
  .addOption(
    new Option('--secret-env <name>', 'read it from this environment variable').conflicts('secretFile'),
  )
  .option('--secret-file <file>', 'read it from a file')
  .addOption(
    new Option('--secret <secret>', 'the secret itself; other users can see arguments').conflicts([
      'secretEnv',
      'secretFile',
    ]),
  )
  .option(
    '--private-key-file <file>',
    'your RSA key for UPay, or a test key where the provider signs with its own',
  )
  .option('--option <name[=value]>', 'one of the provider’s options; repeatable', collect)
  .option('--scheme-file <file>', 'the scheme of the provider "custom", as JSON')

export type ServerFlags = ReturnType<typeof serverOptions.opts>
export type SigningFlags = ReturnType<typeof signingOptions.opts>

/** Gives a function that adds the options of `group` to a command, and their types to its flags. */
function sharing<Shared extends OptionValues>(group: Command<[], Shared>) {
  return <Args extends unknown[], Own extends OptionValues>(command: Command<Args, Own>) => {
    for (const option of group.options) command.addOption(option)
    return command as Command<Args, Own & Shared>
  }
}

export const withServerOptions = sharing(serverOptions)
export const withSigningOptions = sharing(signingOptions)

export const toleranceOption = new Option(
  '--tolerance <seconds>',
  'how old a timestamp may be (else the provider’s default)',
).argParser(parseCount)

export const examples = (...commands: string[]): string =>
  `\nExamples:\n${commands.map((command) => `  hookproof ${command}`).join('\n')}`

/** Not `--env-file`, which Node takes for its own even after the script's name. */
export const envOption = (): Option<'--env <file>'> =>
  new Option('--env <file>', 'read settings from a .env file; the environment overrides it')
