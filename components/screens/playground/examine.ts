import { api, apiFetch } from '@/components/api/client'
import { readInference } from '@/components/features/schemes/inference-progress'
import { formatDateTime } from '@/components/ui'
import { PROGRESS_TYPE, type InferenceView, type Progress } from '@/lib/contract/inference'
import type { VerifyInput, VerifyView } from '@/lib/contract/verify'
import { toBase64 } from '@/lib/wire/text/base64'
import { type Form, readPaste, toApiRequest } from './form'

interface Verified {
  verification: VerifyView
  /** The assumptions made about the paste, a sentence each. */
  assumptions: string[]
}

/** The form is the one that was examined, which the user may have edited since. */
export type Outcome = { form: Form } & ((Verified & { provider: string }) | { inference: InferenceView })

const EARLIEST_MS = Date.UTC(2001, 8, 9)

const verify = (body: VerifyInput) => api.post('/verify', { body })

/** A pasted request is always old, so without a time of arrival its age says nothing. */
function timeOfSigning({ checks, signedAt }: VerifyView): string | null {
  const signedMs = Date.parse(signedAt ?? '')
  const isOld =
    checks.some(({ code }) => code === 'timestamp_stale') && signedMs > EARLIEST_MS && signedMs < Date.now()
  return isOld ? signedAt : null
}

async function verifyPasted(input: VerifyInput, shownNotes: string[]): Promise<Verified> {
  let verification = await verify(input)
  const assumptions: string[] = []
  const at = input.at ? null : timeOfSigning(verification)
  if (at) {
    verification = await verify({ ...input, at })
    assumptions.push(
      `It is judged as if it arrived when it was signed, on ${formatDateTime(new Date(at))}. Enter the time of arrival to check its age.`,
    )
  }
  assumptions.push(...(verification.paste?.notes ?? []).filter((note) => !shownNotes.includes(note)))
  // If the time of arrival was assumed, the age was not really checked.
  const checks = verification.checks.filter(({ code }) => !at || code !== 'timestamp_fresh')
  return { verification: { ...verification, checks }, assumptions }
}

/** Verifies by the chosen or detected provider. Without one, it searches for the scheme. */
export async function examine(form: Form, onProgress: (progress: Progress) => void): Promise<Outcome> {
  const paste = readPaste(form)
  const request = {
    ...toApiRequest(paste, form.url),
    secret: form.secret,
    wasPasted: paste.bodyState !== 'exact',
  }
  const provider =
    form.provider || (await api.post('/detections', { body: toApiRequest(paste, form.url) })).providers[0]
  if (!provider || provider === 'none') {
    const others = form.secondText.trim()
      ? [toApiRequest(readPaste({ file: null, text: form.secondText }))]
      : []
    const response = await apiFetch('POST', '/inferences', {
      body: { ...request, others },
      accept: PROGRESS_TYPE,
    })
    return { form, inference: await readInference(response, onProgress) }
  }
  const at = form.arrivedAt ? new Date(form.arrivedAt).toISOString() : null
  const input = {
    ...(form.file ? { pasteBase64: toBase64(form.file.bytes) } : { paste: form.text }),
    provider,
    secret: form.secret,
    options: form.options,
    url: form.url,
    at,
    appSignature: form.appSignature || null,
  }
  return { form, provider, ...(await verifyPasted(input, paste.notes)) }
}
