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
}

export interface FormProps {
  form: Form
  change: (part: Partial<Form>) => void
}
