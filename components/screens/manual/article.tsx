import Markdown from 'markdown-to-jsx/react'
import Link from 'next/link'
import type { ComponentProps, ReactNode } from 'react'

/** Pages link to each other by file name. A link into the repository has no target here, and stays text. */
function ArticleLink({ href = '', children }: ComponentProps<'a'>): ReactNode {
  const [, name, hash = ''] = /^([\w-]+)\.md(#.*)?$/.exec(href) ?? []
  if (!name && !/^(https?:|#)/.test(href)) return children
  return (
    <Link href={name ? `/manual?page=${name}${hash}` : href} prefetch={false} className="link">
      {children}
    </Link>
  )
}

function ArticleTable({ children }: ComponentProps<'table'>): ReactNode {
  return (
    <div tabIndex={0} className="overflow-x-auto rounded-lg border bg-surface">
      <table className="w-full text-left text-sm [&_:is(th,td)]:px-3 [&_:is(th,td)]:py-2 [&_td]:border-t [&_td]:align-top">
        {children}
      </table>
    </div>
  )
}

const styled = (className: string) => ({ props: { className } })

const OPTIONS = {
  wrapper: null,
  disableParsingRawHTML: true,
  overrides: {
    a: ArticleLink,
    table: ArticleTable,
    h1: styled('text-xl font-semibold tracking-tight'),
    h2: styled('mt-5 scroll-mt-6 text-lg font-semibold tracking-tight'),
    h3: styled('mt-2 scroll-mt-6 text-base font-semibold'),
    ul: styled('list-disc space-y-1 pl-5'),
    ol: styled('list-decimal space-y-1 pl-5'),
    pre: { props: { tabIndex: 0, className: 'overflow-x-auto rounded-lg border bg-surface p-3 leading-5' } },
  },
}

export function Article({ markdown }: { markdown: string }): ReactNode {
  return (
    <article className="flex max-w-4xl min-w-0 flex-col gap-3 text-[0.875rem] leading-6 wrap-break-word">
      <Markdown options={OPTIONS}>{markdown}</Markdown>
    </article>
  )
}
