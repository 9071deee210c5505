import { z } from 'zod'

/** A row of GET /manual. `name` is the file's in docs/, without its extension. */
export const manualPage = z.object({ name: z.string(), title: z.string(), markdown: z.string() })
export type ManualPage = z.infer<typeof manualPage>
