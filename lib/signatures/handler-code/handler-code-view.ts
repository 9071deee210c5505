import { z } from 'zod'

export const LANGUAGES = ['node', 'python', 'php', 'go', 'java'] as const

const file = z.object({ name: z.string(), code: z.string() })

const languageView = z.object({
  id: z.enum(LANGUAGES),
  name: z.string(),
  /** Verifies and answers, whatever the framework. */
  file,
  /** The runtime and the packages that this file needs. */
  needs: z.array(z.string()),
  /** Each hands the raw body to that file. */
  frameworks: z.array(z.object({ id: z.string(), name: z.string(), file })),
})
export type LanguageView = z.infer<typeof languageView>

export const handlerCodeView = z.object({ languages: z.array(languageView), notes: z.array(z.string()) })
export type HandlerCodeView = z.infer<typeof handlerCodeView>
