import type { z } from 'zod'
import { verifyInput } from './verify'

export {
  handlerCodeView,
  type HandlerCodeView,
  type LanguageView,
} from '@/lib/signatures/handler-code/handler-code-view'

/** POST /handler-code. No secret is needed, and none is written into the code. */
export const handlerCodeInput = verifyInput.pick({ provider: true, options: true, toleranceSeconds: true })
export type HandlerCodeInput = z.output<typeof handlerCodeInput>
