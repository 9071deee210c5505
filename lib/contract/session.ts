import { z } from 'zod'
import { ROLES } from './role'

export { hasRole, type Role, ROLES } from './role'

/** POST /session signs a browser in, GET /session says who is calling, DELETE /session signs out. */
export const signInInput = z.object({ token: z.string().trim().min(1, 'Paste a token').max(1000) })

export const sessionView = z.object({
  name: z.string(),
  role: z.enum(ROLES),
  /** HOOKPROOF_PUBLIC_URL, if set. */
  publicUrl: z.string().nullable(),
  /** HOOKPROOF_INTAKE_PORT, if set. */
  intakePort: z.number().nullable(),
  maxBodyBytes: z.number(),
  version: z.string(),
})
export type SessionView = z.infer<typeof sessionView>
