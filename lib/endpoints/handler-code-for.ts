import type { HandlerCodeInput, HandlerCodeView } from '@/lib/contract/handler-code'
import { invalid } from '@/lib/problem'
import { generateHandlers } from '@/lib/signatures/handler-code/generate-handlers'
import { resolveProvider } from '@/lib/signatures/providers/registry'
import { settleOptions } from './settle-settings'

export function handlerCodeFor({
  provider: id,
  options: given,
  toleranceSeconds,
}: HandlerCodeInput): HandlerCodeView {
  const options = settleOptions(id, given ?? {})
  const view = generateHandlers(resolveProvider(id, options), options, toleranceSeconds ?? null)
  if (!view)
    throw invalid({ path: 'provider', message: 'Without a provider or a scheme there is nothing to verify' })
  return view
}
