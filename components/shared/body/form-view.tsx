import type { ReactNode } from 'react'
import type { FormField } from '@/lib/wire/bodies/parse-form'
import { fieldPair } from './field-pair'
import { PairList } from './pair-list'

const toPair = ({ name, value }: FormField) => fieldPair(name, value)

export function FormView({ fields }: { fields: FormField[] }): ReactNode {
  return <PairList items={fields} toPair={toPair} />
}
