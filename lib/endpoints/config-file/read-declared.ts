import { z } from 'zod'
import { endpointInput, type EndpointSettings, slug } from '@/lib/contract/endpoint'
import { invalid, isProblem } from '@/lib/problem'
import { expandVariables } from '@/lib/runtime/process/settings-file'
import { resolveProvider } from '@/lib/signatures/providers/registry'
import { DEFAULT_SETTINGS, settleSettings } from '../settle-settings'
import { type NewSecret, usableSecret } from '../store-secret'
import { type ParsedYaml, parseYaml } from './parse-yaml'

const SECRET_FIELDS = {
  secretEnv: 'verify',
  privateKeyEnv: 'privateKey',
  verifyTokenEnv: 'verifyToken',
} as const
const NOT_IN_FILE = 'A secret does not belong in this file. Name its environment variable in'
const NOT_SET = 'No environment variable of this name is set. Give the variable’s name, not the secret'

const variable = z
  .string()
  .regex(/^[A-Za-z_]\w*$/, 'Give the name of an environment variable')
  .optional()

const entry = endpointInput.extend({
  slug,
  name: endpointInput.shape.name.optional(),
  secret: z.never(`${NOT_IN_FILE} secretEnv`).optional(),
  secretEnv: variable,
  privateKeyEnv: variable,
  verifyTokenEnv: variable,
})
const file = z.strictObject(
  { endpoints: z.array(entry) },
  'The file must be a map with a list called "endpoints"',
)

export interface Declared {
  slug: string
  settings: EndpointSettings
  secrets: NewSecret[]
}

function settle(
  { slug, secretEnv, privateKeyEnv, verifyTokenEnv, ...patch }: z.output<typeof entry>,
  env: NodeJS.ProcessEnv,
): Declared {
  const inline = ['privateKey', 'verifyToken'].find((name) => patch.options?.[name] !== undefined)
  if (inline) throw invalid({ path: `options.${inline}`, message: `${NOT_IN_FILE} ${inline}Env` })
  const settings = settleSettings(DEFAULT_SETTINGS, { ...patch, name: patch.name ?? slug })
  const provider = resolveProvider(settings.provider, settings.options)
  const secrets = Object.entries({ secretEnv, privateKeyEnv, verifyTokenEnv }).flatMap(([path, name]) => {
    if (name === undefined) return []
    if (!env[name]) throw invalid({ path, message: NOT_SET })
    return [usableSecret(provider, SECRET_FIELDS[path as keyof typeof SECRET_FIELDS], env[name], path)]
  })
  return { slug, settings, secrets }
}

/** These hold a variable's name, or text in which `${` has a meaning of its own. */
const NOT_EXPANDED = /Env$|^(scheme|body)$/

function expandAll(value: unknown, field: PropertyKey[], yaml: ParsedYaml, env: NodeJS.ProcessEnv): unknown {
  const name = String(field.at(-1))
  if (NOT_EXPANDED.test(name)) return value
  if (typeof value === 'string') {
    if (/url$/i.test(name) && /\$[A-Z_]{2}/.test(value))
      throw yaml.atField(field, 'Write a variable as ${NAME}, or %24 for a dollar sign')
    return expandVariables(value, env, (reason) => yaml.atField(field, reason))
  }
  if (Array.isArray(value)) return value.map((item, index) => expandAll(item, [...field, index], yaml, env))
  if (typeof value !== 'object' || value === null) return value
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, expandAll(item, [...field, key], yaml, env)]),
  )
}

/** A message may quote what it refuses. Only a short word or an address is too plain to be a secret. */
const withoutValues = (message: string): string =>
  message.replace(/"(.*)"/s, (quoted, text: string) =>
    /^([a-z-]{1,12}|\d+\.[\d./]{1,17})$/.test(text) ? quoted : '"…"',
  )

/** Checks the whole file before anything is applied. */
export function readDeclared(path: string, env: NodeJS.ProcessEnv): Declared[] {
  const yaml = parseYaml(path)
  const parsed = file.safeParse(expandAll(yaml.content, [], yaml, env))
  const issue = parsed.error?.issues[0]
  if (issue?.code === 'unrecognized_keys')
    throw yaml.atField([...issue.path, issue.keys[0] ?? ''], 'There is no such field')
  if (issue || !parsed.success) throw yaml.atField(issue?.path ?? [], issue?.message ?? '')

  return parsed.data.endpoints.map((each, index, all) => {
    try {
      if (all.findIndex((other) => other.slug === each.slug) < index)
        throw invalid({ path: 'slug', message: 'An earlier endpoint has this slug' })
      return settle(each, env)
    } catch (error) {
      const fault = isProblem(error) ? error.errors?.[0] : undefined
      if (!fault) throw error
      throw yaml.atField(['endpoints', index, ...fault.path.split('.')], withoutValues(fault.message))
    }
  })
}
