import type { Page } from '@/lib/contract/fields'

export interface Paging {
  cursor?: string
  limit: number
}

/** `rows` were read with a limit of one more, which tells whether another page follows. */
export function toPage<Row extends { id: string }, View>(
  rows: Row[],
  limit: number,
  toView: (row: Row) => View,
): Page<View> {
  const shown = rows.slice(0, limit)
  return { data: shown.map(toView), nextCursor: rows.length > limit ? (shown.at(-1)?.id ?? null) : null }
}
