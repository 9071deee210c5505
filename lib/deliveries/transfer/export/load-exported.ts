import type { DeliverySummary, ReplyView } from '@/lib/contract/delivery'
import type { Role } from '@/lib/contract/session'
import { inTurnIfLarge, readContents } from '@/lib/deliveries/store/large-bodies'
import { slicesBySize } from '@/lib/deliveries/store/slices-of'
import { MASK, shownHead } from '@/lib/deliveries/store/stored-headers'
import { type SummaryRow, toSummary } from '@/lib/deliveries/store/summary'
import { senderUrl } from '@/lib/endpoints/endpoint-url'
import { findEndpoint } from '@/lib/endpoints/find-endpoint'
import type { Runtime } from '@/lib/runtime/runtime'
import type { HeaderPair } from '@/lib/wire/request'

export interface Exported extends DeliverySummary {
  target: string
  /** As the sender called it. */
  url: string
  /** The value is null where the role may not see it. */
  headers: [string, string | null][]
  remoteAddress: string | null
  isNormalised: boolean
  reply: ReplyView | null
  body: Buffer
}

/** Small, since it is written out on the intake's thread. */
const SLICE_BYTES = 256 * 1024
const ROW_BYTES = 1500

export const openHeaders = ({ headers }: Exported): HeaderPair[] =>
  headers.filter((pair): pair is HeaderPair => pair[1] !== null)

/** Says which headers were left out. Undefined if none was. */
export function secretsNote({ headers }: Exported): string | undefined {
  const names = headers.filter(([, value]) => value === null).map(([name]) => name)
  return names.length > 0 ? `Left out, since it is a secret: ${names.join(', ')}` : undefined
}

/** The rows with their content, a few at a time. One that was deleted meanwhile is left out. */
export async function* loadExported(
  runtime: Runtime,
  role: Role,
  rows: SummaryRow[],
): AsyncGenerator<Exported[]> {
  const sized = rows.map((row) => ({ row, sizeBytes: row.sizeBytes + ROW_BYTES }))
  for (const slice of slicesBySize(sized, SLICE_BYTES)) {
    const chosen = slice.map(({ row }) => row)
    const found = await inTurnIfLarge(runtime, 'reading', chosen[0]?.sizeBytes ?? 0, () =>
      readContents(runtime, chosen),
    )
    const contents = new Map(found.map((content) => [content.id, content]))
    const exported: Exported[] = []
    for (const { row } of slice) {
      const content = contents.get(row.id)
      const endpoint = await findEndpoint(runtime, { id: row.endpointId })
      if (!content || !endpoint) continue
      const head = shownHead(runtime.vault, endpoint, row.id, content, role)
      exported.push({
        ...toSummary(row),
        target: head.target,
        url: senderUrl(runtime.config, endpoint, head),
        headers: head.headers.map(([name, value]) => [name, value === MASK ? null : value]),
        remoteAddress: content.remoteAddress,
        isNormalised: Boolean(content.isNormalised),
        reply: content.reply === null ? null : (JSON.parse(content.reply) as ReplyView),
        body: Buffer.from(content.body.buffer, content.body.byteOffset, content.body.length),
      })
    }
    yield exported
  }
}
