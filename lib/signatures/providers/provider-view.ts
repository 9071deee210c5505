import { z } from 'zod'
import { schemeSchema } from '../scheme/scheme-schema'
import { EVIDENCE_LEVELS, REGIONS } from './provider'
import { retriesView } from './retries'

export const providerView = z.object({
  id: z.string(),
  name: z.string(),
  isCore: z.boolean(),
  /** Null unless it is a provider of payments or shops. */
  region: z.enum(REGIONS).nullable(),
  countries: z.array(z.string()),
  /** The headers and fields that hold its signatures, and its other typical headers. */
  fieldNames: z.array(z.string()),
  docsUrl: z.string().nullable(),
  evidence: z.object({ level: z.enum(EVIDENCE_LEVELS), label: z.string(), note: z.string() }).nullable(),
  setup: z.array(z.string()),
  secret: z
    .object({
      label: z.string(),
      hint: z.string(),
      kind: z.enum(['shared', 'publicKey', 'token']),
      issuer: z.enum(['provider', 'user']),
      hasDefault: z.boolean(),
    })
    .nullable(),
  /** Text values of `options`. */
  options: z.array(
    z.object({
      name: z.string(),
      label: z.string(),
      help: z.string(),
      isSecret: z.boolean(),
      isRequired: z.boolean(),
    }),
  ),
  /** Boolean values of `options`. */
  choices: z.array(z.object({ name: z.string(), label: z.string(), help: z.string() })),
  hasTimestamp: z.boolean(),
  /** Null where the age is not judged unless the endpoint sets a tolerance. */
  defaultToleranceSeconds: z.number().nullable(),
  signsUrl: z.boolean(),
  isEncrypted: z.boolean(),
  addressPresets: z.array(z.object({ label: z.string(), addresses: z.array(z.string()) })),
  acknowledgement: z.string(),
  retries: retriesView,
  handshake: z.string().nullable(),
  sampleEvents: z.array(z.string()),
  /** The main scheme, in the form that `options.scheme` of a custom endpoint takes. */
  scheme: schemeSchema.nullable(),
})

export type ProviderView = z.infer<typeof providerView>
