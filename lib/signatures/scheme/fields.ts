import { findHeader, type WireRequest } from '@/lib/wire/request'
import { FormDocument } from './form'
import { InnerValue } from './inner-value'
import { JsonDocument } from './json-document'
import { memoize } from './memoize'
import type { Source } from './scheme'
import type { Place } from './source'
import type { SecretOption } from './template'

export interface FieldsContext {
  /** The decrypted body, which JSON paths then read. */
  plaintext?: Buffer | null
  options?: object
  /** The values of the options that are secrets, newest first. */
  secretOptions?: Partial<Record<SecretOption, string[]>>
}

const stepsOf = memoize((path) => path.split('.'))

/** Reads the values of one request. Body and query are parsed at most once, and only if asked for. */
export class Fields {
  private parsedJson?: JsonDocument
  private parsedForm?: FormDocument
  /** What the values hold that an arrow has led into, by their place. */
  private embedded?: Map<string, InnerValue>
  private notedLimit?: string
  private parsedQuery?: URLSearchParams
  /** Where JSON paths start, which for an item is the item. */
  jsonRoot: string[] = []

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
    return this.notedLimit ?? documents.find((document) => document?.passedLimit)?.passedLimit
  }

  /** For a reader that has limits of its own. */
  noteLimit(excess: string): void {
    this.notedLimit = excess
  }

  get queryParameters(): URLSearchParams {
    return (this.parsedQuery ??= new URLSearchParams(/\?[^#]*/.exec(this.request.url)?.[0]))
  }

  /** `data->amount` reads `amount` from what the value `data` holds. */
  private inner(place: Place, name: string): string | undefined {
    const arrow = name.lastIndexOf('->')
    if (arrow < 0) return undefined
    const outer = name.slice(0, arrow)
    const text = this[place](outer)
    if (!text) return text
    this.embedded ??= new Map()
    const key = `${place} ${this.jsonSteps(outer).join('.')}`
    const value = this.embedded.get(key) ?? new InnerValue(text)
    this.embedded.set(key, value)
    return value.text(stepsOf(name.slice(arrow + 2)))
  }

  header(name: string): string | undefined {
    return findHeader(this.request.headers, name) ?? this.inner('header', name)
  }

  /** The full path of a JSON field, which for an item starts at the item. */
  jsonSteps(path: string): string[] {
    return this.jsonRoot.length > 0 ? [...this.jsonRoot, ...stepsOf(path)] : stepsOf(path)
  }

  json(path: string): string | undefined {
    return path.includes('->') ? this.inner('json', path) : this.document.text(this.jsonSteps(path))
  }

  form(name: string): string | undefined {
    return this.formDocument.text(name) ?? this.inner('form', name)
  }

  query(name: string): string | undefined {
    return this.queryParameters.get(name) ?? this.inner('query', name)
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
