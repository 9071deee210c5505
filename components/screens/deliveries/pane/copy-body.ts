import { loadBody, type BodySource } from '@/components/api/load-body'
import { copyText, toast } from '@/components/ui'
import { decodeText } from '@/lib/wire/bodies/decode-text'
import { parseHeaderValue } from '@/lib/wire/bodies/parse-header-value'
import { runInSlices } from '@/lib/wire/bodies/run-in-slices'

/** Copies the body as text: what is inside, if it is encrypted or compressed. */
export async function copyBody(delivery: BodySource): Promise<void> {
  try {
    const { sent, opened } = await loadBody(delivery)
    const { bytes, contentType } = opened ?? sent
    const { text, problem } = await runInSlices(
      decodeText(bytes, parseHeaderValue(contentType).parameters.get('charset')),
    )
    if (problem) toast.error('This body is not plain text, so a copy would change it. Download it instead.')
    else await copyText(text, opened ? `the ${opened.name} body` : 'the body')
  } catch (error) {
    toast.error(error)
  }
}
