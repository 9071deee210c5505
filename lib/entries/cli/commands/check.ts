import { Command } from '@commander-js/extra-typings'
import type { ReceiverCheckView } from '@/lib/contract/receiver-check'
import { CannotSign } from '@/lib/signatures/scheme/cannot-sign'
import { openApi } from '../api/api'
import { findEndpoint } from '../api/find-endpoint'
import { parseUrl } from '../input/parse-argument'
import { examples, toleranceOption, withServerOptions, withSigningOptions } from '../input/shared-options'
import { CommandError, EXIT, usageError } from '../output/exit'
import { printJson, warn } from '../output/terminal'

const TIMEOUT_MS = 240_000
const LOCAL_FLAGS = [
  'secret',
  'secretEnv',
  'secretFile',
  'privateKeyFile',
  'option',
  'schemeFile',
  'tolerance',
] as const

export const checkCommand = withServerOptions(
  withSigningOptions(
    new Command('check')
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
      .addOption(toleranceOption)
      .option('--strict', 'fail on warnings too')
      .option('--json', 'print JSON'),
  ),
).addHelpText(
  'after',
  examples(
    'check --provider payporter --secret-env PAYPORTER_SECRET --to localhost:3000/webhooks',
    'check Shop --to https://staging.example.com/webhooks',
  ),
)

type Flags = ReturnType<typeof checkCommand.opts>

function announce(sender: string, url: string): void {
  const { origin, pathname } = new URL(url)
  warn(`Sending real requests from ${sender} to ${origin}${pathname}, which should be a development copy.`)
}

async function fromServer(endpointName: string, flags: Flags): Promise<ReceiverCheckView> {
  if (LOCAL_FLAGS.some((name) => flags[name] !== undefined))
    throw usageError(
      'An endpoint has its own secret and settings. To give them here, use --provider instead.',
    )
  const api = await openApi(flags)
  const { id } = await findEndpoint(api, endpointName)
  announce(api.server, flags.to)
  return api.call('/receiver-checks', { body: { endpointId: id, url: flags.to }, timeoutMs: TIMEOUT_MS })
}

async function fromHere(providerName: string, flags: Flags): Promise<ReceiverCheckView> {
  const [{ readSigning }, { toSetup }, { runCheck }] = await Promise.all([
    import('../input/read-signing'),
    import('../input/to-setup'),
    import('@/lib/sending/receiver-check/run-check'),
  ])
  const setup = toSetup(await readSigning(providerName, flags), flags.tolerance)
  announce('this machine', flags.to)
  try {
    return await runCheck(setup, flags.to, { allowsPrivateTargets: true, stops: [] })
  } catch (error) {
    throw error instanceof CannotSign ? usageError(error.message) : error
  }
}

function run(endpoint: string | undefined, flags: Flags): Promise<ReceiverCheckView> {
  if (endpoint !== undefined && flags.provider === undefined) return fromServer(endpoint, flags)
  if (endpoint === undefined && flags.provider !== undefined) return fromHere(flags.provider, flags)
  throw usageError('Give either an endpoint, or --provider with its secret.')
}

checkCommand.action(async (endpoint, flags) => {
  const report = await run(endpoint, flags)
  const hasWarnings = report.probes.some(({ outcome }) => outcome === 'warn')
  process.exitCode = report.ok && !(flags.strict && hasWarnings) ? EXIT.ok : EXIT.failed
  if (flags.json) printJson(report)
  const unreachable = report.findings.find(({ code }) => code === 'handler_unreachable')
  if (unreachable) {
    const hint =
      endpoint === undefined ? '' : ' The server sends the probes; --provider sends them from this machine.'
    throw new CommandError(EXIT.unreachable, unreachable.summary + hint)
  }
  if (flags.json) return
  const { printChecklist } = await import('../output/checklist')
  printChecklist(report)
})
