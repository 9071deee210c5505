import { Fields } from '../scheme/fields'
import type { KeyMaterial } from '../scheme/key'
import { buildMessage } from '../scheme/message'
import type { Placeholder } from '../scheme/template'
import type { Budget } from './budget'
import { SLOTS, type SearchedFault } from './fault'
import type { Attempt, Piece, Scene } from './scene'

const MAX_CACHED_BYTES = 128 * 1024
const FORM_UNITS_PER_BYTE = 40
const URL_FIELDS = new Set(['url', 'host', 'path'])

function cached<Key, Value>(cache: Map<Key, Value>, key: Key, compute: () => Value): Value {
  if (!cache.has(key)) cache.set(key, compute())
  return cache.get(key) as Value
}

/** Works out the key and the message of a scene's candidates. What they share is computed once. */
export class Signer {
  private readonly keys = new Map<Attempt['toKey'], Map<string, KeyMaterial | null>>()
  private readonly bodies = new Map<SearchedFault, Buffer | null>()
  private readonly texts = new Map<string, Buffer>()
  private readonly values = new Map<string, Map<string, Buffer | null>>()
  private readonly bodyValues = new WeakMap<Buffer, Map<string, Buffer | null>>()

  constructor(
    private readonly scene: Scene,
    private readonly budget?: Budget,
  ) {}

  /** The attempt with every change but those of the body, which are dear and so come last. */
  attemptOf(faults: SearchedFault[]): Attempt {
    const attempt = { ...this.scene.start }
    for (const { change } of faults) if (change.set) Object.assign(attempt, change.set)
    return attempt
  }

  keyOf({ toKey, secret }: Attempt): KeyMaterial | null {
    const bySecret = cached(this.keys, toKey, () => new Map<string, KeyMaterial | null>())
    return cached(bySecret, secret, () => toKey(secret))
  }

  /** Null if one of the changes does not apply, or changes nothing. */
  bodyOf(faults: SearchedFault[], start: Buffer): Buffer | null {
    const steps = faults.filter(({ change }) => change.body)
    steps.sort((one, other) => SLOTS.indexOf(one.kind.slot) - SLOTS.indexOf(other.kind.slot))
    let body = start
    for (const step of steps) {
      const make = (): Buffer | null => {
        const made = step.change.body?.(body) ?? null
        this.budget?.spend(1000 + Math.max(body.length, made?.length ?? 0) * (step.kind.effort ?? 1))
        return made?.equals(body) ? null : made
      }
      const isKept =
        body === this.scene.start.body && body.length <= MAX_CACHED_BYTES && step.change.cost <= 5
      const next = isKept ? cached(this.bodies, step, make) : make()
      if (!next) return null
      body = next
    }
    return body
  }

  private resolve({ label }: Placeholder, fields: Fields, url?: string): Buffer | null {
    const { parts, missing } = buildMessage(`{${label}}`, fields, {
      url,
      timestamp: this.scene.start.timestamp,
    })
    return missing ? null : (parts[0]?.bytes ?? null)
  }

  private bytesOf(piece: Piece, attempt: Attempt): Buffer | null {
    const literal = typeof piece === 'string' ? piece : piece.label === 'timestamp' ? attempt.timestamp : null
    if (literal === undefined) return null
    if (literal !== null) return cached(this.texts, literal, () => Buffer.from(literal))
    const placeholder = piece as Placeholder
    const { field, label } = placeholder
    const { fields } = this.scene
    if (label === 'body') return attempt.body
    if (field === 'body' || field === 'sortedForm') {
      const known = this.bodyValues.get(attempt.body) ?? new Map<string, Buffer | null>()
      this.bodyValues.set(attempt.body, known)
      return cached(known, label, () => {
        this.budget?.spend(3000 + attempt.body.length * (field === 'body' ? 2 : FORM_UNITS_PER_BYTE))
        return this.resolve(placeholder, new Fields({ ...fields.request, body: attempt.body }))
      })
    }
    const url = URL_FIELDS.has(field) ? attempt.url : ''
    const byUrl = cached(this.values, label, () => new Map<string, Buffer | null>())
    const value = cached(byUrl, url, () => this.resolve(placeholder, fields, url))
    if (value || field !== 'header' || attempt.missingHeader === undefined) return value
    return Buffer.from(attempt.missingHeader, 'latin1')
  }

  /** Null if a piece has no value. */
  partsOf(attempt: Attempt): Buffer[] | null {
    const parts: Buffer[] = []
    for (const piece of attempt.pieces) {
      const bytes = this.bytesOf(piece, attempt)
      if (!bytes) return null
      parts.push(bytes)
    }
    return parts
  }
}
