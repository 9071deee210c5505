import { z } from 'zod'
import { httpUrl } from './fields'
import { completePublicUrl } from './public-url'
import { ROLES } from './role'

export { hasRole, type Role, ROLES } from './role'

/** POST /session signs a browser in, GET /session says who is calling, DELETE /session signs out. */
export const signInInput = z.object({ token: z.string().trim().min(1, 'Paste a token').max(1000) })

export const sessionView = z.object({
  name: z.string(),
  role: z.enum(ROLES),
  /** HOOKPROOF_PUBLIC_URL, or else what PATCH /settings saved. */
  publicUrl: z.string().nullable(),
  /** HOOKPROOF_PUBLIC_URL is set, so PATCH /settings cannot change it. */
  isPublicUrlFixed: z.boolean(),
  /** HOOKPROOF_INTAKE_PORT, if set. */
  intakePort: z.number().nullable(),
  maxBodyBytes: z.number(),
  version: z.string(),
})
export type SessionView = z.infer<typeof sessionView>

/** PATCH /settings. People paste an endpoint's whole URL too, so its `/in/…` is dropped. */
export const serverSettings = z.strictObject({
  publicUrl: z
    .string()
    .transform(completePublicUrl)
    .pipe(httpUrl.refine((url) => !/[?#@]/.test(url), 'Leave out the query, the fragment and any password'))
    .transform((url) => url.replace(/(?<=[^/])\/in(\/[^/]*)?\/?$/, '').replace(/\/+$/, ''))
    .nullable(),
})
