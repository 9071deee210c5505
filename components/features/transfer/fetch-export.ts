import { apiFetch } from '@/components/api/client'
import type { Scope } from '@/components/shared/filter/list-query'
import { type BulkFormat, TOTAL_HEADER } from '@/lib/contract/transfer'

export interface ExportProgress {
  done: number
  total: number
  sizeBytes: number
}

const LINE_FEED = 0x0a

/** Reads an export into a Blob, which the browser keeps on disk once it is large. A line is a delivery. */
export async function fetchExport(
  input: Scope & { format: BulkFormat },
  signal: AbortSignal,
  onProgress: (progress: ExportProgress) => void,
): Promise<{ name: string; file: Blob }> {
  const { headers, body } = await apiFetch('POST', '/deliveries/export', { body: input, signal })
  const total = Number(headers.get(TOTAL_HEADER))
  let lines = 0
  let sizeBytes = 0
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      for (let at = chunk.indexOf(LINE_FEED); at >= 0; at = chunk.indexOf(LINE_FEED, at + 1)) lines += 1
      sizeBytes += chunk.length
      onProgress({ done: Math.min(lines, total), total, sizeBytes })
      controller.enqueue(chunk)
    },
  })
  const file = await new Response(body?.pipeThrough(counter)).blob().catch(() => {
    throw new Error('The export broke off, so nothing was saved. Try again, or export a shorter time.')
  })
  return { name: /filename="(.+)"/.exec(headers.get('content-disposition') ?? '')?.[1] ?? 'export', file }
}
