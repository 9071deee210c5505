import type { ReceiverCheckView } from '@/lib/contract/receiver-check'
import { CannotSign } from '@/lib/signatures/scheme/cannot-sign'
import { openApi } from './api/api'
import { findEndpoint } from './api/find-endpoint'
import type { CheckFlags } from './commands/check'
import { printChecklist } from './output/checklist'
import { CommandError, EXIT, usageError } from './output/exit'
import { printJson, warn } from './output/terminal'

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

function announce(sender: string, url: string): void {
  const { origin, pathname } = new URL(url)
  warn(`Sending real requests from ${sender} to ${origin}${pathname}, which should be a development copy.`)
}

async function fromServer(endpointName: string, flags: CheckFlags): Promise<ReceiverCheckView> {
  if (LOCAL_FLAGS.some((name) => flags[name] !== undefined))
    throw usageError(
      'An endpoint has its own secret and settings. To give them here, use --provider instead.',
    )
  const api = await openApi(flags)
  const { id } = await findEndpoint(api, endpointName)
  announce(api.server, flags.to)
  return api.call('/receiver-checks', { body: { endpointId: id, url: flags.to }, timeoutMs: TIMEOUT_MS })
}

async function fromHere(providerName: string, flags: CheckFlags): Promise<ReceiverCheckView> {
  const [{ readSigning }, { toSetup }, { runCheck }] = await Promise.all([
    import('./input/read-signing'),
    import('./input/to-setup'),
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

function run(endpoint: string | undefined, flags: CheckFlags): Promise<ReceiverCheckView> {
  if (endpoint !== undefined && flags.provider === undefined) return fromServer(endpoint, flags)
  if (endpoint === undefined && flags.provider !== undefined) return fromHere(flags.provider, flags)
  throw usageError('Give either an endpoint, or --provider with its secret.')
}

export async function check(endpoint: string | undefined, flags: CheckFlags): Promise<void> {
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
  if (!flags.json) printChecklist(report)
}
