import { useMemo } from 'react'
import { createSavedStore } from '@/components/ui/create-store'

export interface PinnedFilter {
  name: string
  href: string
}

const saved = createSavedStore('pinnedFilters')

const parse = (text: string): PinnedFilter[] => JSON.parse(text || '[]') as PinnedFilter[]
const allBut = (href: string): PinnedFilter[] => parse(saved.get()).filter((pinned) => pinned.href !== href)

export function pinFilter(pinned: PinnedFilter): void {
  saved.set(JSON.stringify([...allBut(pinned.href), pinned]))
}

export function unpinFilter(href: string): void {
  saved.set(JSON.stringify(allBut(href)))
}

/** The filters that this browser keeps in the sidebar. */
export function usePinnedFilters(): PinnedFilter[] {
  const text = saved.use()
  return useMemo(() => parse(text), [text])
}
