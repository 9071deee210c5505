import {
  type Document,
  type ErrorCode,
  isMap,
  isNode,
  isScalar,
  LineCounter,
  parseDocument,
  visit,
} from 'yaml'
import { readSettingsText } from '@/lib/runtime/process/settings-file'
import { StartError } from '@/lib/start-error'

export interface ParsedYaml {
  content: unknown
  /** An error that names the field and its line. */
  atField(field: PropertyKey[], message: string): StartError
}

/** The parser's messages of any other kind may quote the file, where a secret may stand by mistake. */
const WORDED: ErrorCode[] = [
  'BAD_INDENT',
  'BLOCK_AS_IMPLICIT_KEY',
  'DUPLICATE_KEY',
  'MISSING_CHAR',
  'MULTILINE_IMPLICIT_KEY',
  'TAB_AS_INDENT',
]
const NOT_YAML = 'This is not valid YAML. Put a value with special characters in quotes'

/** What copying from a page leaves behind. The parser would blame something else. */
const PASTE_MARKS: [RegExp, string][] = [
  [/^```/, 'Remove the ``` lines around the YAML'],
  [/^[ -]*(?:[\w<]+:?)?\u00a0/m, 'This line has a no-break space. Replace it with a plain one'],
]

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

/** An unknown field's name may be a secret that has lost its own field. */
const shownName = (name: PropertyKey): string =>
  /^(\d+|[a-z]{1,12}([A-Z_-][a-z]{1,10}){0,2})$/.test(String(name)) && !String(name).startsWith('whsec')
    ? String(name)
    : '…'

/** The top-level fields that only hold what other parts refer to: those with an anchor, or named `x-…`. */
function templateNames({ contents }: Document): string[] {
  if (!isMap(contents)) return []
  return contents.items.flatMap(({ key, value }) => {
    const name = isScalar(key) ? String(key.value) : ''
    return name !== 'endpoints' && (name.startsWith('x-') || (isNode(value) && value.anchor)) ? name : []
  })
}

/** JSON is read as the YAML that it is. */
export function parseYaml(path: string): ParsedYaml {
  const lineCounter = new LineCounter()
  const options = { lineCounter, prettyErrors: false, merge: true, logLevel: 'error' } as const
  const text = readSettingsText(path)
  const document = parseDocument(text, options)
  const at = (offset: number, message: string): StartError =>
    new StartError(`${path}, line ${lineCounter.linePos(offset).line}: ${message}`)

  for (const [pattern, message] of PASTE_MARKS) {
    const offset = text.search(pattern)
    if (offset >= 0) throw at(offset, message)
  }
  const [broken] = [...document.errors, ...document.warnings]
  if (broken?.code === 'MULTIPLE_DOCS') throw at(broken.pos[0], 'The file must hold one YAML document')
  if (broken) throw at(broken.pos[0], WORDED.includes(broken.code) ? broken.message : NOT_YAML)
  visit(document, {
    Alias(_, alias) {
      if (!alias.resolve(document))
        throw at(alias.range?.[0] ?? 0, 'No anchor above has the name of this alias')
    },
  })
  let content: unknown
  try {
    content = document.toJS({ maxAliasCount: 10_000 })
  } catch (error) {
    throw StartError.because(`Cannot read ${path}`, error)
  }
  for (const name of templateNames(document)) Reflect.deleteProperty(content as object, name)
  return {
    content,
    atField: (field, message) =>
      at(
        offsetOf(document, field),
        field.length > 0 ? `${field.map(shownName).join('.')}: ${message}` : message,
      ),
  }
}
