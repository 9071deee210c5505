import { Fields } from '../scheme/fields'
import { applyFilters, toBytes } from '../scheme/filters'
import type { KeyMaterial } from '../scheme/key'
import { buildMessage } from '../scheme/message'
import type { Selection } from '../scheme/scheme'
import { isMask, maskOf, withSecrets } from '../scheme/secret-parts'
import { hashedValues } from '../scheme/signed-parts'
import type { Filter, Placeholder } from '../scheme/template'
import type { Budget } from './budget'
import { MAX_PAIRED_COST } from './combinations'
import { SIGNING_STEPS, type Candidate, type SearchContext, type SearchedFault } from './fault'
import type { Piece } from './pieces'
import { writeFields } from './signed-fields'

const MAX_CACHED_BYTES = 128 * 1024
const FORM_UNITS_PER_BYTE = 40
const UNITS_PER_FIELD = 800
const ESCAPE_UNITS_PER_BYTE = 20
/** A mask is escaped anew for each candidate, since the key varies. */
const MASK_ESCAPE_UNITS = 1500
const URL_FIELDS = new Set(['url', 'host', 'path', 'pathname'])

function cached<Key, Value>(cache: Map<Key, Value>, key: Key, compute: () => Value): Value {
  if (!cache.has(key)) cache.set(key, compute())
  return cache.get(key) as Value
}

/** Works out the key and the message of a context's candidates. What they share is computed once. */
export class CandidateBuilder {
  private readonly keys = new Map<Candidate['toKey'], Map<string, KeyMaterial | null>>()
  private readonly bodies = new Map<SearchedFault, Buffer | null>()
  private readonly texts = new Map<string, Buffer>()
  private readonly values = new Map<string, Map<string, Buffer | null>>()
  private readonly bodyValues = new WeakMap<Buffer, Map<string, Buffer | null>>()
  private readonly ruleIds = new Map<unknown, number>()
  private readonly joinedFields = new Map<string, Buffer>()
  private readonly escapedParts = new WeakMap<Buffer, Map<Filter[], Buffer>>()

  constructor(
    private readonly context: SearchContext,
    private readonly budget?: Budget,
  ) {}

  /** The candidate with all faults applied but those of the body, which are slow and so are left to `bodyOf`. */
  candidateOf(faults: SearchedFault[]): Candidate {
    const candidate = { ...this.context.start }
    for (const { set } of faults) if (set) Object.assign(candidate, set)
    return candidate
  }

  keyOf({ toKey, secret }: Candidate): KeyMaterial | null {
    const bySecret = cached(this.keys, toKey, () => new Map<string, KeyMaterial | null>())
    return cached(bySecret, secret, () => toKey(secret))
  }

  /** Null if one of the faults does not apply, or changes nothing. */
  bodyOf(faults: SearchedFault[], start: Buffer): Buffer | null {
    const bodyFaults = faults.filter((fault) => fault.body)
    bodyFaults.sort(
      (one, other) => SIGNING_STEPS.indexOf(one.kind.step) - SIGNING_STEPS.indexOf(other.kind.step),
    )
    let body = start
    for (const fault of bodyFaults) {
      const apply = (): Buffer | null => {
        this.context.input.beforeCopy?.(body.length)
        const changed = fault.body?.(body) ?? null
        this.budget?.spend(1000 + Math.max(body.length, changed?.length ?? 0) * (fault.kind.effort ?? 1))
        return changed?.equals(body) ? null : changed
      }
      const isReused =
        body === this.context.start.body && body.length <= MAX_CACHED_BYTES && fault.cost <= MAX_PAIRED_COST
      const next = isReused ? cached(this.bodies, fault, apply) : apply()
      if (!next) return null
      body = next
    }
    return body
  }

  private resolve({ field, label }: Placeholder, fields: Fields, url = fields.request.url): Buffer | null {
    const { scheme, start } = this.context
    const given = { url, timestamp: start.timestamp }
    const values =
      field === 'fields' || field === 'signingInput' ? hashedValues(scheme, fields, given) : given
    const { parts, missing } = buildMessage(`{${label}}`, fields, values)
    return missing ? null : (parts[0]?.bytes ?? null)
  }

  private textOf(text: string): Buffer {
    return cached(this.texts, text, () => Buffer.from(text))
  }

  private fieldsOf({ label, filters }: Placeholder, selection: Selection, candidate: Candidate): Buffer {
    const { fieldList, keepsField, sortFields, fieldFormat } = candidate
    const ids = [label, fieldList, keepsField, sortFields, fieldFormat].map((rule) =>
      cached(this.ruleIds, rule, () => this.ruleIds.size),
    )
    return cached(this.joinedFields, ids.join(), () => {
      const bytes = toBytes(applyFilters(writeFields(selection, candidate), filters))
      this.budget?.spend((fieldList?.length ?? 0) * UNITS_PER_FIELD + bytes.length * ESCAPE_UNITS_PER_BYTE)
      return bytes
    })
  }

  /** A secret stays a mask, and is escaped only on its way into the hash. */
  private escaped(part: Buffer, escape: Filter[]): Buffer {
    const apply = (bytes: Buffer): Buffer => toBytes(applyFilters(bytes, escape))
    if (isMask(part)) this.budget?.spend(MASK_ESCAPE_UNITS)
    const known = this.escapedParts.get(part) ?? new Map<Filter[], Buffer>()
    this.escapedParts.set(part, known)
    return cached(known, escape, () => {
      this.budget?.spend(1000 + part.length * ESCAPE_UNITS_PER_BYTE)
      return isMask(part) ? maskOf((key) => apply(Buffer.concat(withSecrets([part], key)))) : apply(part)
    })
  }

  private bytesOf(piece: Piece, candidate: Candidate): Buffer | null {
    if (typeof piece === 'string') return this.textOf(piece)
    const { field, label } = piece
    if (label === 'timestamp')
      return candidate.timestamp === undefined ? null : this.textOf(candidate.timestamp)
    const { fields, scheme } = this.context
    if (label === 'body') return candidate.body
    if (field === 'fields' && scheme.fields && candidate.fieldList)
      return this.fieldsOf(piece, scheme.fields, candidate)
    if (field === 'body' || field === 'sortedForm') {
      const known = this.bodyValues.get(candidate.body) ?? new Map<string, Buffer | null>()
      this.bodyValues.set(candidate.body, known)
      return cached(known, label, () => {
        this.budget?.spend(3000 + candidate.body.length * (field === 'body' ? 2 : FORM_UNITS_PER_BYTE))
        return this.resolve(piece, new Fields({ ...fields.request, body: candidate.body }))
      })
    }
    const url = URL_FIELDS.has(field) ? candidate.url : ''
    const byUrl = cached(this.values, label, () => new Map<string, Buffer | null>())
    const value = cached(byUrl, url, () => this.resolve(piece, fields, url || undefined))
    if (value || field !== 'header' || candidate.missingHeader === undefined) return value
    return Buffer.from(candidate.missingHeader, 'latin1')
  }

  /** Null if a piece has no value. */
  partsOf(candidate: Candidate): Buffer[] | null {
    const parts: Buffer[] = []
    for (const piece of candidate.pieces) {
      const bytes = this.bytesOf(piece, candidate)
      if (!bytes) return null
      parts.push(candidate.escape?.length ? this.escaped(bytes, candidate.escape) : bytes)
    }
    return parts
  }
}
