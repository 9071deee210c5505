import type { ReactNode } from 'react'
import type { JsonSchema } from '@/lib/api/openapi/document'

const choicesOf = (schema: JsonSchema): JsonSchema[] | undefined => schema.anyOf ?? schema.oneOf

function typeOf(schema: JsonSchema): string {
  const choices = choicesOf(schema)
  if (choices) return [...new Set(choices.map(typeOf))].join(' | ')
  const values = schema.enum ?? (schema.const === undefined ? undefined : [schema.const])
  if (values) return values.map((value) => JSON.stringify(value)).join(' | ')
  if (schema.prefixItems) return `[${schema.prefixItems.map(typeOf).join(', ')}]`
  if (schema.items) return `list of ${typeOf(schema.items)}`
  return schema.format ?? [schema.type ?? 'any'].flat().join(' | ')
}

/** The objects inside a type, through lists and unions. */
function objectsOf(schema: JsonSchema): JsonSchema[] {
  if (schema.properties) return [schema]
  return (choicesOf(schema) ?? (schema.items ? [schema.items] : [])).flatMap(objectsOf)
}

export function SchemaFields({ schema }: { schema: JsonSchema }): ReactNode {
  return objectsOf(schema).map(({ properties = {}, required = [] }, at) => (
    <ul key={at} className="mt-1 flex flex-col gap-1 border-l pl-3">
      {Object.entries(properties).map(([name, field]) => (
        <li key={name} className="wrap-anywhere">
          <span className="font-mono text-xs">
            <span className="font-semibold">{name}</span>
            {!required.includes(name) && '?'}{' '}
            <span className="text-muted">
              {typeOf(field)}
              {field.default !== undefined && ` = ${JSON.stringify(field.default)}`}
            </span>
          </span>
          {field.description && <p className="text-muted">{field.description}</p>}
          <SchemaFields schema={field} />
        </li>
      ))}
    </ul>
  ))
}
