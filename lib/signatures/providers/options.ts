import { z } from 'zod'
import type { Scheme } from '../scheme/scheme'
import { schemeSchema } from '../scheme/scheme-schema'
import { placeholdersOf } from '../scheme/template'
import { withCustomScheme } from './custom'
import { findProvider, type ProviderOptions } from './registry'
import { secretHeaders } from './secret-headers'

/** What a template reads is stored and shown, which would undo the masking of a header that is a secret. */
const customScheme = schemeSchema.pipe(
  z.custom<Scheme>().superRefine((scheme, context) => {
    const masked = secretHeaders(withCustomScheme(scheme))
    for (const path of ['message', 'eventId', 'eventType'] as const) {
      const secret = placeholdersOf(scheme[path] ?? '').find(
        ({ field, name }) => field === 'header' && masked.includes(name.toLowerCase()),
      )
      if (secret)
        context.addIssue({
          code: 'custom',
          path: [path],
          message: `The header ${secret.name} is a secret, and cannot be read here.`,
        })
    }
  }),
)

/**
 * Throws a ZodError whose paths start inside the options. Secret options (`privateKey`, `verifyToken`) are
 * left out of the result, since they are stored as keys.
 */
export function parseOptions(providerId: string, given: unknown): ProviderOptions {
  const { choices = [], textOptions = [], name = providerId } = findProvider(providerId) ?? {}
  const shape: Record<string, z.ZodType> = providerId === 'custom' ? { scheme: customScheme } : {}
  for (const choice of choices) shape[choice.name] = z.boolean().nullish()
  for (const option of textOptions)
    shape[option.name] = option.isSecret ? z.unknown().optional() : z.string().trim().max(200).nullish()

  const schema = z.looseObject(shape).superRefine((options, context) => {
    for (const key of Object.keys(options).filter((one) => !Object.hasOwn(shape, one))) {
      context.addIssue({ code: 'custom', path: [key], message: `${name} has no option "${key}".` })
    }
  })
  const isKept = ([key, value]: [string, unknown]): boolean =>
    value != null && value !== '' && !textOptions.some((option) => option.name === key && option.isSecret)
  return Object.fromEntries(Object.entries(schema.parse(given ?? {})).filter(isKept))
}
