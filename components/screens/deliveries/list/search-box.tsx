import { Search } from 'lucide-react'
import { useRef, type ReactNode } from 'react'
import { Input, Kbd } from '@/components/ui'
import { useCommand } from '@/components/ui/use-command'
import { useTypedFilter } from './use-typed-filter'

export function SearchBox({ q }: { q: string | undefined }): ReactNode {
  const input = useRef<HTMLInputElement>(null)
  const typed = useTypedFilter('q', q)
  useCommand({
    id: 'search',
    label: 'Search',
    keys: '/',
    group: 'List',
    icon: Search,
    run: () => input.current?.select(),
  })

  return (
    <div role="search" className="group relative min-w-0 grow basis-28 @max-md:basis-full">
      <Search aria-hidden className="pointer-events-none absolute top-2 left-2.5 size-4 text-muted" />
      <Input
        {...typed}
        ref={input}
        type="search"
        aria-label="Search deliveries"
        placeholder="Search ids, bodies, headers"
        maxLength={500}
        className="pl-8 text-ellipsis"
        onKeyDown={(event) => {
          if (event.key !== 'Escape' && event.key !== 'ArrowDown' && event.key !== 'Enter') return
          // Hands the keyboard back to the list, and keeps the text, which Escape would clear.
          event.preventDefault()
          event.currentTarget.blur()
          document.querySelector<HTMLElement>('[role=grid]')?.focus()
        }}
      />
      {!typed.value && (
        <span className="pointer-events-none absolute top-1.75 right-2 flex group-focus-within:hidden @max-md:hidden">
          <Kbd keys="/" />
        </span>
      )}
    </div>
  )
}
