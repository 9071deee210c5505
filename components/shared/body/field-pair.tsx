import { outlineEmbeddedJson } from '@/lib/wire/bodies/json/outline-json'
import { isSensitiveName } from '@/lib/wire/bodies/mask/find-sensitive-fields'
import { JsonView } from './json-view'
import type { Pair } from './pair-list'

/** A field of a form or multipart body. JSON in it, as GitHub and Slack send, is shown as a tree. */
export function fieldPair(name: string, value: string): Pair {
  // A tree masks by what is inside it, and would not know the field's own name.
  const outline = isSensitiveName(name) ? undefined : outlineEmbeddedJson(value)
  const content = outline && (
    <div className="overflow-clip rounded-md border font-sans">
      <JsonView outline={outline} label="Field as JSON" />
    </div>
  )
  return { name, value, content, isWide: !!outline }
}
