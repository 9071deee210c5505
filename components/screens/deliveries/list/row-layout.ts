import { useMemo, useSyncExternalStore } from 'react'
import { formatDate, useNow } from '@/components/ui'
import { timeZone } from '@/components/ui/preferences'
import { MINUTE_MS } from '@/lib/time'

export const DAY_HEADING_PX = 26
const ONE_LINE_PX = 28
const TWO_LINES_PX = 48

/** Tailwind's `md`, below which `.delivery-grid` has two lines. */
const ONE_LINE = '(width >= 48rem)'

function subscribe(listener: () => void): () => void {
  const query = matchMedia(ONE_LINE)
  query.addEventListener('change', listener)
  return () => query.removeEventListener('change', listener)
}

/** It depends on the window and not on the list's width, so that no row moves when a delivery opens. */
export function useRowHeight(): number {
  const read = () => (matchMedia(ONE_LINE).matches ? ONE_LINE_PX : TWO_LINES_PX)
  return useSyncExternalStore(subscribe, read, () => ONE_LINE_PX)
}

/** For each row, whether it gets a day's heading. Today needs none at the top. */
export function useDayStarts(rows: { receivedAt: string }[]): boolean[] {
  const zone = timeZone.use()
  const today = formatDate(new Date(useNow(MINUTE_MS)), zone)
  return useMemo(() => {
    const days = rows.map(({ receivedAt }) => formatDate(new Date(receivedAt), zone))
    return days.map((day, index) => day !== (days[index - 1] ?? today))
  }, [rows, zone, today])
}
