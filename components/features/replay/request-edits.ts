import type { ReplayInput } from '@/lib/contract/replay'
import type { HeaderPair } from '@/lib/wire/request'
import { toBase64 } from '@/lib/wire/text/base64'
import { restoreLineEnds } from './body-text'
import { toHeaderEdits } from './header-text'

/** Only what the user has touched is set, so the rest goes out as it is stored. */
export interface Edits {
  headerText?: string
  body?: { original: string; typed: string } | { file: File }
}

async function editedBytes({ body }: Edits): Promise<Uint8Array | null> {
  if (!body) return null
  if ('file' in body) return new Uint8Array(await body.file.arrayBuffer())
  return new TextEncoder().encode(restoreLineEnds(body.original, body.typed))
}

export async function toEditFields(
  headers: HeaderPair[],
  edits: Edits,
): Promise<Pick<ReplayInput, 'headers' | 'bodyBase64'>> {
  const bytes = await editedBytes(edits)
  return {
    headers: edits.headerText === undefined ? undefined : toHeaderEdits(headers, edits.headerText),
    bodyBase64: bytes ? toBase64(bytes) : undefined,
  }
}
