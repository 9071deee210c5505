import type { DeliverySummary } from '@/lib/contract/delivery'

const OWN = [
  'id',
  'receivedAt',
  'endpointId',
  'origin',
  'verdict',
  'reason',
  'eventType',
  'eventId',
  'objectId',
  'duplicateOf',
  'isTest',
  'forwarding',
  'method',
  'sizeBytes',
  'replyStatus',
] as const
const GLANCE = ['amount', 'currency', 'status', 'reference', 'majorAmount'] as const

/** Spreadsheets skip blanks before a formula, take full-width signs, and in some locales start a cell at a semicolon. */
const FORMULA_START = /(^|[;\t\r\n])(?=[\s\p{C}"]*[=+\-@＝＋－＠])|^(?=[\t\r\n])/gu

export function toCell(value: string | number | boolean | null | undefined): string {
  const text = String(value ?? '').replace(FORMULA_START, "$1'")
  return /[",;\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}

/** Without a byte-order mark, Excel reads UTF-8 as a legacy code page. */
export const CSV_START = `\ufeff${[...OWN, ...GLANCE].join()}\r\n`

export const toCsvRow = (delivery: DeliverySummary): string =>
  `${[...OWN.map((name) => delivery[name]), ...GLANCE.map((name) => delivery.glance?.[name])].map(toCell).join()}\r\n`
