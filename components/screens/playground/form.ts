import type { DetectionInput } from '@/lib/contract/inference'
import { parsePaste, type Paste } from '@/lib/wire/paste/parse-paste'
import { toBase64 } from '@/lib/wire/text/base64'

export interface Form {
  text: string
  /** An opened file stands in for the text, since a text box would change its line ends. */
  file: { name: string; bytes: Uint8Array } | null
  /** Empty to detect it, and `none` to infer the scheme. */
  provider: string
  secret: string
  options: Record<string, unknown>
  url: string
  /** Local time, as a datetime-local input gives it. */
  arrivedAt: string
  appSignature: string
  /** Another request of the same sender, which chooses between inferred schemes. */
  secondText: string
}

export const EMPTY_FORM: Form = {
  text: '',
  file: null,
  provider: '',
  secret: '',
  options: {},
  url: '',
  arrivedAt: '',
  appSignature: '',
  secondText: '',
}

export interface FormProps {
  form: Form
  change: (part: Partial<Form>) => void
}

/** Throws a PasteError. */
export function readPaste({ file, text }: Pick<Form, 'file' | 'text'>): Paste {
  return parsePaste(file?.bytes ?? text)
}

/** The request as the API takes it. */
export function toApiRequest({ request: { body, ...request } }: Paste, url = ''): DetectionInput {
  return { ...request, url: url.trim() || request.url, bodyBase64: toBase64(body) }
}
