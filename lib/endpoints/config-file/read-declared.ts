import { readFileSync } from 'node:fs'
import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument } from 'yaml'
import { z } from 'zod'
import { endpointInput, type EndpointSettings, slug } from '@/lib/contract/endpoint'
import { invalid, isProblem } from '@/lib/problem'
import { resolveProvider } from '@/lib/signatures/providers/registry'
import { StartError } from '@/lib/start-error'
import { decodeText } from '@/lib/wire/text/decode-text'
import { DEFAULT_SETTINGS, settleSettings } from '../settle-settings'
import { type NewSecret, usableSecret } from '../store-secret'

const SECRET_FIELDS = {
  secretEnv: 'verify',
  privateKeyEnv: 'privateKey',
  verifyTokenEnv: 'verifyToken',
} as const
const NOT_IN_FILE = 'A secret does not belong in this file. Name its environment variable in'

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
    if (!env[name]) throw invalid({ path, message: `The environment variable ${name} is not set` })
    return [usableSecret(provider, SECRET_FIELDS[path as keyof typeof SECRET_FIELDS], env[name], path)]
  })
  return { slug, settings, secrets }
}

/** Where the field's name stands, or else the nearest parent that the file has. */
function offsetOf(document: Document, path: PropertyKey[]): number {
  const parent = document.getIn(path.slice(0, -1), true)
  const pair = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1))
    : undefined
  const node = pair?.key ?? document.getIn(path, true)
  if (isNode(node) && node.range) return node.range[0]
  return path.length > 0 ? offsetOf(document, path.slice(0, -1)) : 0
}

function readText(path: string): string {
  try {
    const text = decodeText(readFileSync(path))
    if (text === null) throw new Error('it is neither UTF-8 nor UTF-16. Save it as UTF-8')
    return text.replace(/\r\n?/g, '\n')
  } catch (error) {
    throw StartError.because(`Cannot read ${path}`, error)
  }
}

/** Checks the whole file before anything is applied. JSON is read as the YAML that it is. */
export function readDeclared(path: string, env: NodeJS.ProcessEnv): Declared[] {
  const lineCounter = new LineCounter()
  const document = parseDocument(readText(path), { lineCounter, prettyErrors: false })
  const at = (offset: number, message: string): StartError =>
    new StartError(`${path}, line ${lineCounter.linePos(offset).line}: ${message}`)
  const atField = (field: PropertyKey[], message: string): StartError =>
    at(offsetOf(document, field), field.length > 0 ? `${field.join('.')}: ${message}` : message)

  const [broken] = [...document.errors, ...document.warnings]
  if (broken) throw at(broken.pos[0], broken.message)
  let content: unknown
  try {
    content = document.toJS()
  } catch (error) {
    throw StartError.because(`Cannot read ${path}`, error)
  }
  const parsed = file.safeParse(content)
  const issue = parsed.error?.issues[0]
  if (issue?.code === 'unrecognized_keys')
    throw atField([...issue.path, issue.keys[0] ?? ''], 'There is no such field')
  if (issue || !parsed.success) throw atField(issue?.path ?? [], issue?.message ?? '')

  return parsed.data.endpoints.map((each, index, all) => {
    try {
      if (all.findIndex((other) => other.slug === each.slug) < index)
        throw invalid({ path: 'slug', message: 'An earlier endpoint has this slug' })
      return settle(each, env)
    } catch (error) {
      const fault = isProblem(error) ? error.errors?.[0] : undefined
      throw fault ? atField(['endpoints', index, ...fault.path.split('.')], fault.message) : error
    }
  })
}
