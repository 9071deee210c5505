import { z } from 'zod'
import { shownTemplates } from '../scheme/block-problems'
import type { Scheme } from '../scheme/scheme'
import { schemeSchema } from '../scheme/scheme-schema'
import { splitName } from '../scheme/source'
import { placeholdersOf } from '../scheme/template'
import { withCustomScheme } from './custom'
import { findProvider, type ProviderOptions } from './registry'
import { secretHeaders } from './secret-headers'

/** What a template reads is stored and shown, which would undo the masking of a header that is a secret. */
const customScheme = schemeSchema.pipe(
  z.custom<Scheme>().superRefine((scheme, context) => {
    const masked = secretHeaders(withCustomScheme(scheme))
    if (
      scheme.fields?.from === 'header' &&
      masked.some((name) => scheme.fields?.prefix && name.startsWith(scheme.fields.prefix))
    )
      context.addIssue({
        code: 'custom',
        path: ['fields', 'prefix'],
        message: 'This takes in a header that is a secret.',
      })
    for (const [path, template] of [['message', scheme.message], ...shownTemplates(scheme)] as const) {
      const secret = placeholdersOf(template).find(
        ({ field, name }) => field === 'header' && masked.includes(splitName(name).outer.toLowerCase()),
      )
      if (secret)
        context.addIssue({
          code: 'custom',
          path: path.split('.'),
          message: `The header ${secret.name} is a secret, and cannot be read here.`,
        })
    }
  }),
)

/**
 * Throws a ZodError whose paths start inside the options. Secret options, such as `privateKey`, are
 * left out of the result, since they are stored as keys.
 */
export function parseOptions(providerId: string, given: unknown): ProviderOptions {
  const { choices = [], textOptions = [], name = providerId } = findProvider(providerId) ?? {}
  const shape: Record<string, z.ZodType> = providerId === 'custom' ? { scheme: customScheme } : {}
  for (const choice of choices) shape[choice.name] = z.boolean().nullish()
  for (const { name: key, isSecret, forms } of textOptions) {
    const known = forms && Object.keys(forms)
    const text = z.string().trim().max(200)
    const chosen =
      known &&
      text.toLowerCase().refine((value) => !value || known.includes(value), `Use one of ${known.join(', ')}.`)
    shape[key] = isSecret ? z.unknown().optional() : (chosen ?? text).nullish()
  }

  const schema = z.looseObject(shape).superRefine((options, context) => {
    for (const key of Object.keys(options).filter((one) => !Object.hasOwn(shape, one))) {
      context.addIssue({ code: 'custom', path: [key], message: `${name} has no option "${key}".` })
    }
  })
  const isKept = ([key, value]: [string, unknown]): boolean =>
    value != null && value !== '' && !textOptions.some((option) => option.name === key && option.isSecret)
  return Object.fromEntries(Object.entries(schema.parse(given ?? {})).filter(isKept))
}
