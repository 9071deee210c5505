import type { DetectionInput } from '@/lib/contract/inference'
import { parsePaste, type Paste } from '@/lib/wire/paste/parse-paste'
import { toBase64 } from '@/lib/wire/text/base64'
import type { Form } from './form'

/** Throws a PasteError. */
export function readPaste({ file, text }: Pick<Form, 'file' | 'text'>): Paste {
  return parsePaste(file?.bytes ?? text)
}

/** The request as the API takes it. */
export function toApiRequest({ request: { body, ...request } }: Paste, url = ''): DetectionInput {
  return { ...request, url: url.trim() || request.url, bodyBase64: toBase64(body) }
}
