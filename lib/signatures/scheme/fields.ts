import { findHeader, type WireRequest } from '@/lib/wire/request'
import { FormDocument } from './form'
import { JsonDocument } from './json-document'
import { memoize } from './memoize'
import type { Source } from './scheme'

export interface FieldsContext {
  /** The decrypted body, which JSON paths then read. */
  plaintext?: Buffer | null
  options?: object
}

const stepsOf = memoize((path) => path.split('.'))

/** Reads the values of one request. Body and query are parsed at most once, and only if asked for. */
export class Fields {
  private parsedJson?: JsonDocument
  private parsedForm?: FormDocument
  /** JSON that a string of the body holds, by the path of that string. */
  private embedded?: Map<string, JsonDocument>
  private parsedQuery?: URLSearchParams
  private jsonRoot: string[] = []

  constructor(
    readonly request: WireRequest,
    readonly context: FieldsContext = {},
  ) {}

  get document(): JsonDocument {
    return (this.parsedJson ??= new JsonDocument(this.context.plaintext ?? this.request.body))
  }

  get formDocument(): FormDocument {
    return (this.parsedForm ??= new FormDocument(this.request))
  }

  /** The limit that may have hidden a value that was read so far. It completes "The body has …". */
  get passedLimit(): string | undefined {
    const documents = [this.parsedJson, this.parsedForm, ...(this.embedded?.values() ?? [])]
    return documents.find((document) => document?.passedLimit)?.passedLimit
  }

  header(name: string): string | undefined {
    return findHeader(this.request.headers, name)
  }

  /** The full path of a JSON field, which for an item starts at the item. */
  jsonSteps(path: string): string[] {
    return this.jsonRoot.length > 0 ? [...this.jsonRoot, ...stepsOf(path)] : stepsOf(path)
  }

  /** `detail->amount` reads `amount` from JSON that the string `detail` holds. */
  json(path: string): string | undefined {
    const arrow = path.indexOf('->')
    if (arrow < 0) return this.document.text(this.jsonSteps(path))
    const outer = path.slice(0, arrow)
    const inner = this.json(outer)
    if (!inner) return inner
    this.embedded ??= new Map()
    const key = this.jsonSteps(outer).join('.')
    const document = this.embedded.get(key) ?? new JsonDocument(Buffer.from(inner))
    this.embedded.set(key, document)
    return document.text(stepsOf(path.slice(arrow + 2)))
  }

  form(name: string): string | undefined {
    return this.formDocument.text(name)
  }

  query(name: string): string | undefined {
    this.parsedQuery ??= new URLSearchParams(/\?[^#]*/.exec(this.request.url)?.[0])
    return this.parsedQuery.get(name) ?? undefined
  }

  option(name: string): string | undefined {
    const value: unknown = Reflect.get(this.context.options ?? {}, name)
    return typeof value === 'string' && value ? value : undefined
  }

  read(source: Source): string | undefined {
    if (source.header !== undefined) return this.header(source.header)
    if (source.json !== undefined) return this.json(source.json)
    if (source.form !== undefined) return this.form(source.form)
    return source.query === undefined ? undefined : this.query(source.query)
  }

  /** One view for each of the first `limit` elements that a path such as `items.*.data` names. */
  items(path: string, limit: number): Fields[] {
    const steps = stepsOf(path)
    const star = steps.indexOf('*')
    const listSteps = steps.slice(0, star)
    if (this.document.kind(listSteps) !== 'array') return []
    return Array.from({ length: Math.min(this.document.count(listSteps), limit) }, (_, index) => {
      const item = new Fields(this.request, this.context)
      item.parsedJson = this.document
      item.parsedForm = this.formDocument
      item.embedded = this.embedded ??= new Map()
      item.jsonRoot = steps.with(star, String(index))
      return item
    })
  }
}
