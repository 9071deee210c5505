import type { ReactNode } from 'react'
import type { Formatted } from '@/lib/wire/bodies/read-body'
import type { Span } from '@/lib/wire/bodies/span'
import { FormView } from './form-view'
import { JsonView } from './json-view'
import { MultipartView } from './multipart-view'
import { XmlView } from './xml-view'

export const FORMAT_LOOKS = {
  json: { label: 'JSON', extension: 'json', canFind: true },
  xml: { label: 'XML', extension: 'xml', canFind: true },
  form: { label: 'Form', extension: 'txt', canFind: false },
  multipart: { label: 'Parts', extension: 'bin', canFind: false },
} satisfies Record<Formatted['format'], unknown>

export function FormattedView(props: { formatted: Formatted; text: string; found?: Span }): ReactNode {
  const { formatted, text, found } = props
  switch (formatted.format) {
    case 'json':
      return <JsonView outline={formatted.outline} found={found} />
    case 'xml':
      return <XmlView text={text} outline={formatted.outline} found={found} />
    case 'form':
      return <FormView fields={formatted.fields} />
    case 'multipart':
      return <MultipartView parts={formatted.parts} />
  }
}
