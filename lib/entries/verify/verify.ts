// The entry of `hookproof/verify`. Each export is checked against its declaration in public-types.ts.
import { diagnose as search } from '@/lib/signatures/diagnosis/diagnose'
import type { Finding } from '@/lib/signatures/diagnosis/finding'
import { restorePaste } from '@/lib/signatures/diagnosis/restore-paste'
import { suspectCopy } from '@/lib/signatures/diagnosis/suspect-copy'
import { judge } from '@/lib/signatures/judge/judge'
import { describeReason } from '@/lib/signatures/providers/verdict'
import { parsePaste } from '@/lib/wire/paste/parse-paste'
import type * as Public from './public-types'
import { sign as signAsProvider } from './sign'
import { toRequest, toTime } from './to-request'
import { toSetup } from './to-setup'

export const sign: typeof Public.sign = signAsProvider

export const verify: typeof Public.verify = async (input) => {
  const { setup, scheme } = toSetup(input)
  const request = toRequest(input, scheme)
  const judgement = await judge(setup, request, toTime(input.at))
  const { verdict, reason, checks, acknowledgement, eventId, eventType, signedAtMs, keyId } = judgement
  const reply =
    verdict === 'valid' || verdict === 'handshake'
      ? { ...acknowledgement, headers: Object.fromEntries(acknowledgement.headers) }
      : { status: 401, headers: { 'Content-Type': 'text/plain' }, body: 'Invalid signature' }
  const judged = { reason, message: describeReason(reason, checks), reply }
  if (verdict !== 'valid') return { ok: false, verdict, ...judged }
  return {
    ok: true,
    verdict,
    ...judged,
    payload: judgement.plaintext ?? request.body,
    eventId,
    eventType,
    signedAt: signedAtMs === null ? null : new Date(signedAtMs),
    secretIndex: keyId === null ? null : Number(keyId),
  }
}

function toPublic({ code, area, proven, summary, fix, subject, notes }: Finding): Public.Finding {
  return { code, area, proven, summary, fix, subject, ...(notes && { notes }) }
}

export const diagnose: typeof Public.diagnose = async (input) => {
  const { setup, scheme } = toSetup(input)
  const request = toRequest(input, scheme)
  const { findings } = await search({
    setup,
    request,
    atMs: toTime(input.at),
    appSignature: input.appSignature,
  })
  return findings.map(toPublic)
}

export const diagnosePaste: typeof Public.diagnosePaste = async (input) => {
  const { setup } = toSetup(input)
  if (typeof input.paste !== 'string' && !(input.paste instanceof Uint8Array))
    throw new TypeError('paste must be a string or bytes.')
  const read = parsePaste(input.paste)
  const paste = input.url ? { ...read, request: { ...read.request, url: input.url }, otherUrls: [] } : read
  const atMs = toTime(input.at ?? paste.receivedAtMs)
  const restored = await restorePaste(setup, paste, atMs)
  const { request, form, bodyState, notes } = restored
  const diagnosis = await search({ setup, request, atMs, appSignature: input.appSignature })
  const { verdict } = await judge(setup, request, atMs)
  const findings = suspectCopy(diagnosis, setup, restored).findings.map(toPublic)
  return { verdict, findings, form, bodyState, notes: [...paste.notes, ...notes], request }
}
