'use client'

import { ChevronRight } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { Badge, Section } from '@/components/ui'
import type { Content, Operation } from '@/lib/api/openapi/document'
import { SchemaFields } from './schema-fields'

export interface Call {
  method: string
  path: string
  operation: Operation
}

function Payload({ title, content }: { title: string; content?: Content }): ReactNode {
  const types = Object.entries(content ?? {})
  return (
    <Section level={3} title={title} description={types.map(([type]) => type).join(', ') || 'No content'}>
      {types.map(([type, { schema }]) => schema && <SchemaFields key={type} schema={schema} />)}
    </Section>
  )
}

function Details({ parameters, requestBody, responses }: Operation): ReactNode {
  const query = parameters.filter((parameter) => parameter.in === 'query')
  const properties = Object.fromEntries(query.map(({ name, schema }) => [name, schema]))
  const required = query.filter((parameter) => parameter.required).map(({ name }) => name)
  return (
    <div className="flex flex-col gap-4 border-t bg-sunken p-4">
      {query.length > 0 && (
        <Section level={3} title="Query">
          <SchemaFields schema={{ properties, required }} />
        </Section>
      )}
      {requestBody && <Payload title="Takes" content={requestBody.content} />}
      {Object.entries(responses).map(
        ([status, { content }]) =>
          status !== 'default' && <Payload key={status} title={`Gives ${status}`} content={content} />,
      )}
    </div>
  )
}

export function OperationRow({ method, path, operation }: Call): ReactNode {
  const [isOpen, setOpen] = useState(false)
  return (
    <details className="group" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className="flex cursor-pointer items-start gap-2 px-4 py-2 -outline-offset-2 hover:bg-hover">
        <ChevronRight aria-hidden className="mt-0.5 size-4 shrink-0 text-muted group-open:rotate-90" />
        <span className="mt-0.5 w-12 shrink-0 font-mono text-xs font-semibold text-accent uppercase">
          {method}
        </span>
        <span className="grid min-w-0 grow gap-x-4 md:grid-cols-2">
          <span className="mt-0.5 font-mono text-xs wrap-anywhere">{path}</span>
          <span className="text-muted">{operation.summary}</span>
        </span>
        <span className="flex w-16 shrink-0 justify-end">
          <Badge>{operation['x-role']}</Badge>
        </span>
      </summary>
      {isOpen && <Details {...operation} />}
    </details>
  )
}
