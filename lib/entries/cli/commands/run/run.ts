import { appendFileSync } from 'node:fs'
import type { Explanation, Handling } from '@/lib/signatures/diagnosis/computations/computation'
import type { ProviderChoice } from '@/lib/signatures/diagnosis/computations/explain-handling'
import { schemesOf } from '@/lib/signatures/providers/provider'
import { readSigning } from '../../input/read-signing'
import { usageError } from '../../output/exit'
import { inert, printToStandardError, warn } from '../../output/terminal'
import { Explainer } from './explainer'
import type { RunFlags } from './flags'
import { printExplanation } from './print-explanation'
import { receiveMessages } from './receive-messages'
import { endLike, runApp } from './start-app'
import { findServer, tellServer } from './tell-server'

async function readProvider(flags: RunFlags): Promise<ProviderChoice | null> {
  const name = flags.provider ?? (flags.schemeFile === undefined ? undefined : 'custom')
  if (name === undefined) {
    if (flags.option) throw usageError('--option needs --provider.')
    return null
  }
  const { provider, options } = await readSigning(name, {
    option: flags.option,
    schemeFile: flags.schemeFile,
  })
  if (schemesOf(provider).every(({ algorithm }) => algorithm === 'token'))
    throw usageError(`"${provider.name}" signs nothing, so an app has nothing to hash.`)
  return { id: provider.id, options }
}

/** Gives what went wrong, if anything did. */
function append(path: string, text: string): string | null {
  try {
    appendFileSync(path, text, { mode: 0o600 })
    return null
  } catch (error) {
    return `Cannot write the report to ${path} (${(error as NodeJS.ErrnoException).code}).`
  }
}

function addToReport(path: string, explanation: Explanation, { status }: Handling): void {
  const { target, providerId: provider, matched, findings, check } = explanation
  if (!check && findings.length === 0) return
  const problem = append(path, `${inert(JSON.stringify({ target, provider, matched, findings, status }))}\n`)
  if (problem) warn(problem)
}

export async function run(command: string[], flags: RunFlags): Promise<void> {
  const named = await readProvider(flags)
  const { report } = flags
  const problem = report !== undefined && append(report, '')
  if (problem) throw usageError(problem)
  const api = await findServer(flags)
  printToStandardError()

  const showing = new Set<Promise<void>>()
  async function show(own: Explanation, handling: Handling): Promise<void> {
    const hasResult = own.check !== null || own.findings.length > 0
    const explanation = api && hasResult ? await tellServer(api, own, handling) : own
    printExplanation(explanation, handling)
    if (report !== undefined) addToReport(report, explanation, handling)
  }
  const explainer = new Explainer(named, (explanation, handling) => {
    const shown = show(explanation, handling).finally(() => showing.delete(shown))
    showing.add(shown)
  })

  const receiver = await receiveMessages((message, source) => explainer.take(message, source))
  const ending = await runApp(command, receiver.socketPath)
  await receiver.close()
  await explainer.finish()
  await Promise.all(showing)
  if (!explainer.hasSeenServer && (ending.code === 0 || ending.signal))
    warn('No HTTP server of Node’s was seen. For other languages, and for containers, use "hookproof check".')
  endLike(ending)
}
