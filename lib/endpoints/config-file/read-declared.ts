import { z } from 'zod'
import { type DeclaredChannel, recipients } from '@/lib/contract/alert'
import { endpointInput, type EndpointSettings, slug } from '@/lib/contract/endpoint'
import { httpUrl, line } from '@/lib/contract/fields'
import { invalid, isProblem } from '@/lib/problem'
import { expandVariables } from '@/lib/runtime/process/settings-file'
import { OPTION_KINDS } from '@/lib/signatures/providers/provider'
import { resolveProvider } from '@/lib/signatures/providers/registry'
import { DEFAULT_SETTINGS, settleSettings } from '../settle-settings'
import { type NewSecret, usableSecret } from '../store-secret'
import { type ParsedYaml, parseYaml } from './parse-yaml'

const SECRET_FIELDS = {
  secretEnv: 'verify',
  privateKeyEnv: 'privateKey',
  verifyTokenEnv: 'verifyToken',
  hashIvEnv: 'hashIv',
  apiV3KeyEnv: 'apiV3Key',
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
  hashIvEnv: variable,
  apiV3KeyEnv: variable,
})
const channel = { name: line(120), url: z.never(`${NOT_IN_FILE} urlEnv`).optional() }
const channelEntry = z.discriminatedUnion('type', [
  z.strictObject({ ...channel, type: z.literal('slack'), urlEnv: variable.unwrap() }),
  z.strictObject({
    ...channel,
    type: z.literal('webhook'),
    urlEnv: variable.unwrap(),
    secretEnv: variable.unwrap(),
  }),
  z.strictObject({ name: channel.name, type: z.literal('email'), to: recipients }),
])
const file = z.strictObject(
  { endpoints: z.array(entry), alertChannels: z.array(channelEntry).default([]) },
  'The file must be a map with a list called "endpoints"',
)

export interface Declared {
  slug: string
  settings: EndpointSettings
  secrets: NewSecret[]
}

function settle(
  {
    slug,
    secretEnv,
    privateKeyEnv,
    verifyTokenEnv,
    hashIvEnv,
    apiV3KeyEnv,
    ...patch
  }: z.output<typeof entry>,
  env: NodeJS.ProcessEnv,
): Declared {
  const inline = OPTION_KINDS.find((name) => patch.options?.[name] !== undefined)
  if (inline) throw invalid({ path: `options.${inline}`, message: `${NOT_IN_FILE} ${inline}Env` })
  const settings = settleSettings(DEFAULT_SETTINGS, { ...patch, name: patch.name ?? slug })
  const provider = resolveProvider(settings.provider, settings.options)
  const secrets = Object.entries({
    secretEnv,
    privateKeyEnv,
    verifyTokenEnv,
    hashIvEnv,
    apiV3KeyEnv,
  }).flatMap(([path, name]) => {
    if (name === undefined) return []
    if (!env[name]) throw invalid({ path, message: NOT_SET })
    return [usableSecret(provider, SECRET_FIELDS[path as keyof typeof SECRET_FIELDS], env[name], path)]
  })
  return { slug, settings, secrets }
}

const signingSecret = z
  .string()
  .trim()
  .regex(
    /^(whsec_)?[A-Za-z\d+/]{32,86}={0,2}$/,
    'It must hold 24 to 64 bytes in base64, as `openssl rand -base64 32` prints them',
  )

function settleChannel(given: z.output<typeof channelEntry>, env: NodeJS.ProcessEnv): DeclaredChannel {
  function read(path: string, name: string, schema: z.ZodType<string>): string {
    if (!env[name]) throw invalid({ path, message: NOT_SET })
    const { data, error } = schema.safeParse(env[name])
    if (error) throw invalid({ path, message: error.issues[0]?.message ?? '' })
    return data
  }
  if (given.type === 'email') return given
  const { type, name, urlEnv } = given
  const url = read('urlEnv', urlEnv, httpUrl)
  return {
    type,
    name,
    url,
    ...(given.type === 'webhook' && { secret: read('secretEnv', given.secretEnv, signingSecret) }),
  }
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
export function readDeclared(
  path: string,
  env: NodeJS.ProcessEnv,
): { endpoints: Declared[]; channels: DeclaredChannel[] } {
  const yaml = parseYaml(path)
  const parsed = file.safeParse(expandAll(yaml.content, [], yaml, env))
  const issue = parsed.error?.issues[0]
  if (issue?.code === 'unrecognized_keys')
    throw yaml.atField([...issue.path, issue.keys[0] ?? ''], 'There is no such field')
  if (issue || !parsed.success) throw yaml.atField(issue?.path ?? [], issue?.message ?? '')

  /** Settles each entry of a list, and names the line of one that is refused. */
  function settleEach<Entry, Settled>(
    list: string,
    entries: Entry[],
    settleOne: (entry: Entry, earlier: Entry[]) => Settled,
  ): Settled[] {
    return entries.map((each, index) => {
      try {
        return settleOne(each, entries.slice(0, index))
      } catch (error) {
        const fault = isProblem(error) ? error.errors?.[0] : undefined
        if (!fault) throw error
        throw yaml.atField([list, index, ...fault.path.split('.')], withoutValues(fault.message))
      }
    })
  }
  return {
    endpoints: settleEach('endpoints', parsed.data.endpoints, (each, earlier) => {
      if (earlier.some((other) => other.slug === each.slug))
        throw invalid({ path: 'slug', message: 'An earlier endpoint has this slug' })
      return settle(each, env)
    }),
    channels: settleEach('alertChannels', parsed.data.alertChannels, (each, earlier) => {
      if (earlier.some((other) => other.name === each.name))
        throw invalid({ path: 'name', message: 'An earlier channel has this name' })
      return settleChannel(each, env)
    }),
  }
}
