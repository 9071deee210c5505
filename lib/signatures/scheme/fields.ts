import { findHeader, type WireRequest } from '@/lib/wire/request'
import { readForm } from './form'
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
  private parsedForm?: URLSearchParams | null
  private parsedQuery?: URLSearchParams
  private jsonRoot: string[] = []

  constructor(
    readonly request: WireRequest,
    readonly context: FieldsContext = {},
  ) {}

  get document(): JsonDocument {
    return (this.parsedJson ??= new JsonDocument(this.context.plaintext ?? this.request.body))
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
    const inner = this.json(path.slice(0, arrow))
    return inner && new JsonDocument(Buffer.from(inner)).text(stepsOf(path.slice(arrow + 2)))
  }

  form(name: string): string | undefined {
    if (this.parsedForm === undefined) this.parsedForm = readForm(this.request)
    return this.parsedForm?.get(name) ?? undefined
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
    const list = this.document.value(steps.slice(0, star))
    if (!Array.isArray(list)) return []
    return list.slice(0, limit).map((_, index) => {
      const item = new Fields(this.request, this.context)
      item.parsedJson = this.document
      item.jsonRoot = steps.with(star, String(index))
      return item
    })
  }
}
