import type { PreviewInput, PreviewView } from '@/lib/contract/preview'
import { settleOptions } from '@/lib/endpoints/settle-settings'
import { secretsInOptions, usableSecret } from '@/lib/endpoints/store-secret'
import type { Runtime } from '@/lib/runtime/runtime'
import { checkSecret } from '@/lib/signatures/judge/check-secret'
import { judge } from '@/lib/signatures/judge/judge'
import { buildSetup } from '@/lib/signatures/judge/signing-setup'
import { resolveProvider } from '@/lib/signatures/providers/registry'
import { describeChecks } from '@/lib/signatures/providers/verdict'
import { describeMessage } from '../describe-message'
import { withDelivery } from '../store/load-delivery'

/** What the delivery's verdict would be, at its own time of arrival, if the endpoint had these settings. */
export async function previewVerdict(
  runtime: Runtime,
  id: string,
  input: PreviewInput,
): Promise<PreviewView> {
  const options = settleOptions(input.provider, input.options)
  const provider = resolveProvider(input.provider, options)
  const tried = [
    ...(input.secret == null ? [] : [usableSecret(provider, 'verify', input.secret, 'secret')]),
    ...secretsInOptions(provider, input.options),
  ]

  return withDelivery(runtime, id, async ({ setup: saved, request, row }) => {
    const kept = saved.keys.filter(({ kind }) => !tried.some((key) => key.kind === kind))
    const setup = {
      ...saved,
      provider,
      options,
      keys: [...buildSetup(provider.id, options, tried).keys, ...kept],
    }
    const { verdict, reason, checks, eventId, eventType } = await judge(setup, request, row.receivedAtMs)
    return {
      verdict,
      reason,
      ...describeChecks(reason, checks),
      eventId,
      eventType,
      message: await describeMessage(setup, request, true),
      secretWarnings: input.secret == null ? [] : checkSecret(provider, 'verify', input.secret).warnings,
    }
  })
}
