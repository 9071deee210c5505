import { api } from '@/components/api/client'
import { formatDateTime } from '@/components/ui'
import type { InferenceView } from '@/lib/contract/inference'
import type { VerifyInput, VerifyView } from '@/lib/contract/verify'
import type { Paste } from '@/lib/wire/paste/parse-paste'
import { respellBody } from '@/lib/wire/paste/respell-body'
import { toBase64 } from '@/lib/wire/text/base64'
import { type Form, readPaste, toApiRequest } from './form'

interface Verified {
  verification: VerifyView
  /** The assumptions made about the paste, a sentence each. */
  assumptions: string[]
}

/** The form is the one that was examined, which the user may have edited since. */
export type Outcome = { form: Form } & ((Verified & { provider: string }) | { inference: InferenceView })

const PASTE_FAULTS = ['body_whitespace', 'body_line_ends']
const EARLIEST_MS = Date.UTC(2001, 8, 9)

const verify = (body: VerifyInput) => api.post('/verify', { body })

/** A pasted request is always old, so without a time of arrival its age says nothing. */
function timeOfSigning({ checks, signedAt }: VerifyView): string | null {
  const signedMs = Date.parse(signedAt ?? '')
  const isOld =
    checks.some(({ code }) => code === 'timestamp_stale') && signedMs > EARLIEST_MS && signedMs < Date.now()
  return isOld ? signedAt : null
}

async function verifyPasted(given: VerifyInput, paste: Paste): Promise<Verified> {
  let input = given
  let verification = await verify(input)
  const assumptions: string[] = []
  const at = input.at ? null : timeOfSigning(verification)
  if (at) {
    input = { ...input, at }
    verification = await verify(input)
    assumptions.push(
      `It is judged as if it arrived when it was signed, on ${formatDateTime(new Date(at))}. Enter the time of arrival to check its age.`,
    )
  }
  const isPasteFault = verification.findings.some(
    ({ code, proven, subject }) => proven && subject === 'request' && PASTE_FAULTS.includes(code),
  )
  for (const { body, words } of paste.mayDiffer && isPasteFault ? respellBody(paste.request.body) : []) {
    const respelled = await verify({ ...input, bodyBase64: toBase64(body) })
    if (respelled.verdict === 'mismatch') continue
    assumptions.push(
      `The body was signed ${words}, and is judged so. Pasting often changes that; if your app sees the body as it stands here, it will fail there.`,
    )
    verification = respelled
    break
  }
  // If the time of arrival was assumed, the age was not really checked.
  const checks = verification.checks.filter(({ code }) => !at || code !== 'timestamp_fresh')
  return { verification: { ...verification, checks }, assumptions }
}

/** Verifies by the chosen or detected provider. Without one, it searches for the scheme. */
export async function examine(form: Form): Promise<Outcome> {
  const paste = readPaste(form)
  const request = { ...toApiRequest(paste, form.url), secret: form.secret, wasPasted: paste.mayDiffer }
  const provider =
    form.provider || (await api.post('/detections', { body: toApiRequest(paste, form.url) })).providers[0]
  if (!provider || provider === 'none')
    return { form, inference: await api.post('/inferences', { body: request }) }
  const at = form.arrivedAt ? new Date(form.arrivedAt).toISOString() : null
  const input = { ...request, provider, options: form.options, at, appSignature: form.appSignature || null }
  return { form, provider, ...(await verifyPasted(input, paste)) }
}
