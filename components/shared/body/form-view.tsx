import type { ReactNode } from 'react'
import { outlineEmbeddedJson } from '@/lib/wire/bodies/json/outline-json'
import { isSensitiveName } from '@/lib/wire/bodies/mask/find-sensitive-fields'
import type { FormField } from '@/lib/wire/bodies/parse-form'
import { JsonView } from './json-view'
import { type Pair, PairList } from './pair-list'

const toPair = ({ name, value }: FormField) => fieldPair(name, value)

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

export function FormView({ fields }: { fields: FormField[] }): ReactNode {
  return <PairList items={fields} toPair={toPair} />
}
