import type { Runtime } from '@/lib/runtime/runtime'
import { MINUTE_MS } from '@/lib/time'

const WINDOW_MINUTES = 60
/** A row, its headers and its indexes, so that empty bodies cannot fill the disk for free. */
export const ROW_BYTES = 1024

/** Counts a delivery that is not valid against its endpoint's last hour in this process. False if it does not fit. */
export function spendBudget(runtime: Runtime, endpointId: string, sizeBytes: number, nowMs: number): boolean {
  const budgets = runtime.once('failure budgets', () => new Map<string, Map<number, number>>())
  const bytesByMinute = budgets.get(endpointId) ?? new Map<number, number>()
  budgets.set(endpointId, bytesByMinute)
  const now = Math.floor(nowMs / MINUTE_MS)
  let spent = 0
  for (const [minute, bytes] of bytesByMinute) {
    if (minute <= now - WINDOW_MINUTES) bytesByMinute.delete(minute)
    else spent += bytes
  }
  if (spent + sizeBytes > runtime.config.failureBudgetBytes) return false
  bytesByMinute.set(now, (bytesByMinute.get(now) ?? 0) + sizeBytes)
  return true
}
