import type { Fields } from './fields'
import { compareText, MAX_FIELDS } from './form'
import { SMALL_JSON_BYTES, type JsonDocument } from './json-document'
import type { Selection, Source } from './scheme'

const MAX_DEPTH = 32
const MAX_LISTED_HEADERS = 50
/** Flattening repeats a long name for each value under it. */
const MAX_NAME_CHARS = 512 * 1024
const EXCESS =
  'over 1 MiB, 10,000 values or 32 levels, which is more than is read for a signature of its fields'

export interface Field {
  name: string
  value: string | Buffer
  /** The steps that a flattened name is made of. */
  steps?: string[]
}

class PastLimit extends Error {}

/** Reads the members of a JSON object as fields. */
class JsonFields {
  private valueCount = 0
  private nameChars = 0

  constructor(
    private readonly document: JsonDocument,
    private readonly selection: Selection,
    private readonly signaturePath: string | undefined,
    private readonly root: string[],
  ) {}

  private keysOf(steps: string[]): string[] {
    this.valueCount += this.document.count(steps)
    if (this.valueCount > MAX_FIELDS || steps.length > MAX_DEPTH) throw new PastLimit()
    return this.document.keys(steps)
  }

  /** Numbers stay as they are written. With `sorts`, the outermost objects have their keys in order. */
  private compact(steps: string[], sorts: boolean): string {
    const kind = this.document.kind(steps)
    if (kind === 'array')
      return `[${this.keysOf(steps)
        .map((key) => this.compact([...steps, key], sorts))
        .join(',')}]`
    if (kind === 'object') {
      const keys = sorts ? this.keysOf(steps).sort(compareText) : this.keysOf(steps)
      return `{${keys.map((key) => `${JSON.stringify(key)}:${this.compact([...steps, key], false)}`).join(',')}}`
    }
    const text = this.document.text(steps)
    return kind === 'string' ? JSON.stringify(text ?? '') : (text ?? 'null')
  }

  /** Undefined if the field is left out. */
  private valueOf(steps: string[]): string | undefined {
    const { nested, nulls, booleans } = this.selection
    const kind = this.document.kind(steps)
    if (kind === 'object' || kind === 'array')
      return nested === 'drop' ? undefined : this.compact(steps, nested === 'sortedJson')
    const text = this.document.text(steps)
    if (text === undefined) return { empty: '', word: 'null', drop: undefined }[nulls ?? 'empty']
    const isBoolean = kind !== 'string' && (text === 'true' || text === 'false')
    return isBoolean && booleans === 'digits' ? String(Number(text === 'true')) : text
  }

  private nameOf(steps: string[]): string {
    const { pathJoiner = '.', doublesJoiner } = this.selection
    this.nameChars += steps.reduce((sum, { length }) => sum + length + 1, 0)
    if (this.nameChars > MAX_NAME_CHARS) throw new PastLimit()
    const written = doublesJoiner
      ? steps.map((step) => step.split(pathJoiner).join(pathJoiner.repeat(2)))
      : steps
    return written.join(pathJoiner)
  }

  list(parent: string[] = []): Field[] {
    const { except = [], nested } = this.selection
    return this.keysOf([...this.root, ...parent]).flatMap((key) => {
      const steps = [...parent, key]
      const path = [...this.root, ...steps]
      if (except.includes(key) || isPath(path, this.signaturePath)) return []
      const kind = this.document.kind(path)
      if (nested === 'flatten' && (kind === 'object' || kind === 'array')) return this.list(steps)
      const value = this.valueOf(path)
      return value === undefined ? [] : { name: this.nameOf(steps), value, steps }
    })
  }
}

function isPath(steps: string[], path: string | undefined): boolean {
  const wanted = path?.split('.')
  return wanted?.length === steps.length && wanted.every((step, at) => step === steps[at])
}

function listJson(selection: Selection, fields: Fields, signature: Source): Field[] | undefined {
  const root = selection.path === undefined ? fields.jsonRoot : fields.jsonSteps(selection.path)
  if (fields.document.kind(root) !== 'object') return undefined
  const signaturePath = signature.json && fields.jsonSteps(signature.json).join('.')
  return new JsonFields(fields.document, selection, signaturePath, root).list()
}

/** Undefined if one of the listed headers is missing. */
function listHeaders({ listedIn }: Selection, fields: Fields): Field[] | undefined {
  const toField = (name: string, value: string): Field => ({ name, value: Buffer.from(value, 'latin1') })
  if (!listedIn) return fields.request.headers.map(([name, value]) => toField(name.toLowerCase(), value))
  const names = (fields.read(listedIn) ?? '').split(',', MAX_LISTED_HEADERS).filter(Boolean)
  const found = names.flatMap((name) => {
    const value = fields.header(name.trim())
    return value === undefined ? [] : toField(name.trim(), value)
  })
  return found.length === names.length ? found : undefined
}

function listAll(selection: Selection, fields: Fields, signature: Source): Field[] | undefined {
  const { from } = selection
  if (from === 'header') return listHeaders(selection, fields)
  if (from === 'query') return [...fields.queryParameters].map(([name, value]) => ({ name, value }))
  if (fields.request.body.length > SMALL_JSON_BYTES) throw new PastLimit()
  return from === 'form' ? fields.formDocument.entries() : listJson(selection, fields, signature)
}

/** Whether the selection takes a field of this name, whatever its value. */
export function selects(
  { from, prefix = '', except = [] }: Selection,
  name: string,
  signature: Source,
): boolean {
  const own = from === 'header' ? signature.header?.toLowerCase() : from !== 'json' && signature[from]
  return name.startsWith(prefix) && name !== own && !except.includes(name)
}

/** The selected fields in the order of the request. Undefined if their source is missing or past a limit. */
export function listFields(selection: Selection, fields: Fields, signature: Source): Field[] | undefined {
  const { empty, emptyWords = [] } = selection
  try {
    return listAll(selection, fields, signature)
      ?.filter(({ name }) => selects(selection, name, signature))
      .map((field) => (emptyWords.some((word) => word === field.value) ? { ...field, value: '' } : field))
      .filter(({ value }) => empty !== 'drop' || value.length > 0)
  } catch (error) {
    if (!(error instanceof PastLimit)) throw error
    fields.noteLimit(EXCESS)
    return undefined
  }
}
