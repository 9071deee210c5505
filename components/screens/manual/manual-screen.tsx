'use client'

import { SearchX } from 'lucide-react'
import Link from 'next/link'
import { useSearchParams } from 'next/navigation'
import { useEffect, type ReactNode } from 'react'
import { useManual } from '@/components/api/use-manual'
import { EmptyState, Loaded, Page } from '@/components/ui'
import { Article } from './article'

export function ManualScreen(): ReactNode {
  const manual = useManual()
  const name = useSearchParams().get('page') ?? 'dashboard'
  const page = manual.data?.data.find((each) => each.name === name)
  // The heading that a link names is not there yet when the browser looks for it.
  useEffect(() => document.getElementById(location.hash.slice(1))?.scrollIntoView(), [page])
  return (
    <Page>
      <Loaded resource={manual}>
        {({ data: pages }) => (
          <div className="grid items-start gap-x-10 gap-y-6 md:grid-cols-[minmax(0,1fr)_14rem]">
            {page ? <Article markdown={page.markdown} /> : <EmptyState icon={SearchX} title="No such page" />}
            <nav aria-label="Manual" className="top-6 flex flex-col md:sticky">
              {pages.map((each) => (
                <Link
                  key={each.name}
                  href={`/manual?page=${each.name}`}
                  prefetch={false}
                  aria-current={each === page ? 'page' : undefined}
                  className="border-l py-1 pl-3 text-muted hover:text-fg aria-[current]:border-accent aria-[current]:font-medium aria-[current]:text-accent"
                >
                  {each.title}
                </Link>
              ))}
            </nav>
          </div>
        )}
      </Loaded>
    </Page>
  )
}
