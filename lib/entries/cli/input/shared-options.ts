import { type Command, Option } from 'commander'
import { collect, parseCount } from './parse-argument'

export interface ServerFlags {
  server?: string
  token?: string
  tokenFile?: string
  profile?: string
}

export interface SigningFlags {
  secret?: string
  secretEnv?: string
  secretFile?: string
  privateKeyFile?: string
  option?: string[]
  schemeFile?: string
}

export interface OutputFlags {
  json?: boolean
}

export const withServerOptions = (command: Command): Command =>
  command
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
    .optionsGroup('Options:')

export const withSigningOptions = (command: Command): Command =>
  command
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
    .optionsGroup('Options:')

export const toleranceOption = (): Option =>
  new Option('--tolerance <seconds>', 'how old a timestamp may be (else the provider’s default)').argParser(
    parseCount,
  )

export const examples = (...commands: string[]): string =>
  `\nExamples:\n${commands.map((command) => `  hookproof ${command}`).join('\n')}`
