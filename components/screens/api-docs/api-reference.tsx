'use client'

import { SearchX } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { API_BASE } from '@/components/api/client'
import { useApi } from '@/components/api/use-api'
import { buttonClass, Card, EmptyState, Input, Loaded, Page, PageHeader } from '@/components/ui'
import type { OpenApiDocument } from '@/lib/api/openapi/document'
import { type Call, OperationRow } from './operation-row'

function groupCalls({ paths }: OpenApiDocument, search: string): [string, Call[]][] {
  const words = search.toLowerCase().split(/\s+/)
  const calls = Object.entries(paths)
    .flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => ({ path, method, operation })),
    )
    .filter(({ path, method, operation }) =>
      words.every((word) => `${method} ${path} ${operation.summary}`.toLowerCase().includes(word)),
    )
    .sort((a, b) => a.path.localeCompare(b.path))
  const tags = new Set(calls.flatMap(({ operation }) => operation.tags))
  return [...tags].map((tag) => [tag, calls.filter(({ operation }) => operation.tags.includes(tag))])
}

export function ApiReference(): ReactNode {
  const resource = useApi('/openapi.json')
  const [search, setSearch] = useState('')
  return (
    <Page>
      <PageHeader
        title="API"
        description="Send “Authorization: Bearer <token>”. Lists come as { data, nextCursor }, and errors as RFC 9457 problems with a stable code."
        actions={
          <a className={buttonClass({})} href={`${API_BASE}/openapi.json`} download="hookproof-openapi.json">
            Download OpenAPI 3.1
          </a>
        }
      />
      <Input
        type="search"
        aria-label="Find a call"
        placeholder="Find a call"
        value={search}
        onChange={(event) => setSearch(event.target.value)}
      />
      <Loaded resource={resource}>
        {(document) => {
          const groups = groupCalls(document, search)
          if (groups.length === 0) return <EmptyState icon={SearchX} title="No call matches" />
          return groups.map(([tag, calls]) => (
            <Card
              key={tag}
              flush
              title={<span className="capitalize">{tag.replace('openapi', 'OpenAPI')}</span>}
            >
              <div className="divide-y">
                {calls.map((call) => (
                  <OperationRow key={call.operation.operationId} {...call} />
                ))}
              </div>
            </Card>
          ))
        }}
      </Loaded>
    </Page>
  )
}
