import type { Provider } from '../providers/provider'
import type { ProviderOptions } from '../providers/registry'
import { algorithms } from '../scheme/algorithm'
import { coverageOf } from '../scheme/coverage'
import type { Scheme } from '../scheme/scheme'
import { placeholdersOf } from '../scheme/template'
import type { Dialect, RouteFacts, FunctionSpec } from './dialect'
import { explainUncovered } from './explain-uncovered'
import { go } from './go/dialect'
import { LANGUAGES, type HandlerCodeView, type LanguageView } from './handler-code-view'
import { HANDSHAKE_NOTES, HANDSHAKES } from './handshakes'
import { java } from './java/dialect'
import { node } from './node/dialect'
import { php } from './php/dialect'
import { python } from './python/dialect'
import { snakeCase } from './syntax'
import { secretParameters, writeReceive } from './write-receive'
import { writeVerify } from './write-verify'

/** Strings and comments, which hold the scheme's own text and must not pull in a function or an import. */
const NOT_CODE = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|^\s*(?:\/\/|#|\/\*\*).*/gm

const usedIn =
  (code: string) =>
  (pattern: string): boolean =>
    new RegExp(`(?<![\\w.$])${pattern}`).test(code.replace(NOT_CODE, ''))

/** The library's functions that the code calls, and those that they call. */
function neededFunctions({ library, definition }: Dialect, code: string): string[] {
  const all = library.trim().split('\n\n')
  const needed = new Set<string>()
  for (let size = -1; size < needed.size;) {
    size = needed.size
    const uses = usedIn([code, ...needed].join('\n'))
    for (const source of all) if (uses(`${definition.exec(source)?.[1]}\\(`)) needed.add(source)
  }
  return all.filter((source) => needed.has(source))
}

function writeFile(dialect: Dialect, constants: Record<string, string>, specs: FunctionSpec[]): string {
  const own = specs.map((spec) => dialect.define(spec).join('\n'))
  const functions = [...own, ...neededFunctions(dialect, own.join('\n'))].join('\n\n')
  const uses = usedIn(functions)
  const declared = Object.entries(constants).map(([name, value]) => dialect.constant(name, value))
  const lines = declared.filter(({ name }) => uses(`${name}\\b`)).map(({ line }) => line)
  return dialect.file(lines, functions, uses)
}

const DIALECTS: Record<LanguageView['id'], Dialect> = { node, python, php, go, java }

type Schemes = [Scheme, ...Scheme[]]

function routeFacts(provider: Provider, schemes: Schemes): RouteFacts {
  const owner = provider.id === 'custom' ? '' : `${provider.id.replaceAll('-', '_')}_`
  const secretName = algorithms[schemes[0].algorithm].isShared ? 'webhookSecret' : 'webhookPublicKey'
  const names = secretParameters(provider).map((name) => (name === 'secret' ? secretName : name))
  return {
    path: `/webhooks/${provider.id}`,
    variables: names.map((name) => (owner + snakeCase(name)).toUpperCase()),
    signsUrl: schemes.some((scheme) => coverageOf(scheme).url),
    takesGet: HANDSHAKES[provider.id]?.isGet ?? false,
  }
}

function* notesOn(
  schemes: Schemes,
  { webhookId }: ProviderOptions,
  { signsUrl }: RouteFacts,
): Generator<string> {
  const [main] = schemes
  const fields = schemes.flatMap(({ message }) => placeholdersOf(message)).map(({ field }) => field)
  if (signsUrl) {
    yield 'The URL is signed. Set WEBHOOK_ORIGIN to the scheme and host that the sender calls, such as https://shop.example, since a proxy hides them.'
  }
  if (main.urlVariants)
    yield 'The sender may sign the URL with or without its port. WEBHOOK_ORIGIN must be written the same way.'
  if (fields.includes('option') && !webhookId)
    yield 'Replace YOUR_WEBHOOK_ID with the id of your webhook: it is part of what is signed.'
  if (!algorithms[main.algorithm].isShared) {
    yield 'The key is a public key (BEGIN PUBLIC KEY, or its base64 alone), a certificate, or the 32 bytes of an Ed25519 key.'
  }
  if (main.encryption)
    yield 'The private key is in PKCS#8 form (BEGIN PRIVATE KEY). The body is decrypted as RSA-OAEP-256 with AES-GCM.'
  if (fields.includes('form'))
    yield 'Form fields are read from a URL-encoded body. For a multipart body, take them from your framework.'
  if (coverageOf(main).body !== 'whole')
    yield 'The signature does not cover the whole body. Fetch the object from the sender’s API before you act on it.'
  if (main.timestamp?.toleranceSeconds == null || !coverageOf(main).timestamp) {
    yield 'No signed time is checked, so a recorded request stays valid. Remember the ids of the events that you have handled.'
  }
}

/** Code that verifies as this provider signs, in every language. Null where there is no scheme, and only notes where none can be written. */
export function generateHandlers(
  provider: Provider,
  options: ProviderOptions,
  toleranceSeconds: number | null,
): HandlerCodeView | null {
  const { scheme } = provider
  if (!scheme) return null
  const uncovered = explainUncovered(provider)
  if (uncovered) return { languages: [], notes: uncovered }
  const tolerance = toleranceSeconds ?? scheme.timestamp?.toleranceSeconds
  const withTolerance = (one: Scheme): Scheme =>
    one.timestamp
      ? {
          ...one,
          timestamp: { ...one.timestamp, toleranceSeconds: tolerance ?? one.timestamp.toleranceSeconds },
        }
      : one
  // New code should not fall back on SHA-1 where the provider also sends a stronger signature.
  const variants = provider.variants.filter(
    ({ algorithm }) => algorithm !== 'hmac-sha1' || scheme.algorithm === algorithm,
  )
  const schemes: Schemes = [withTolerance(scheme), ...variants.map(withTolerance)]
  const facts = routeFacts(provider, schemes)

  const languages = LANGUAGES.map((id): LanguageView => {
    const dialect = DIALECTS[id]
    const constants = {
      toleranceSeconds: String(schemes.find(({ timestamp }) => timestamp)?.timestamp?.toleranceSeconds),
      webhookId: dialect.literal(options.webhookId ?? 'YOUR_WEBHOOK_ID'),
    }
    const code = writeFile(dialect, constants, [
      writeReceive(dialect, provider, scheme),
      ...writeVerify(dialect, schemes),
    ])
    const { name, fileName } = dialect
    return {
      id,
      name,
      file: { name: fileName, code },
      needs: dialect.needs(code),
      frameworks: dialect.frameworks(facts),
    }
  })
  const notes = [HANDSHAKE_NOTES[provider.id] ?? [], ...notesOn(schemes, options, facts)].flat()
  return { languages, notes }
}
