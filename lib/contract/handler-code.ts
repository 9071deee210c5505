import type { z } from 'zod'
import { verifyFields } from './verify'

export {
  handlerCodeView,
  type HandlerCodeView,
  type LanguageView,
} from '@/lib/signatures/handler-code/handler-code-view'

/** POST /handler-code. No secret is needed, and none is written into the code. */
export const handlerCodeInput = verifyFields.pick({ provider: true, options: true, toleranceSeconds: true })
export type HandlerCodeInput = z.output<typeof handlerCodeInput>
