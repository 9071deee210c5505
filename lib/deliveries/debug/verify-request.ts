import type { VerifyInput, VerifyView } from '@/lib/contract/verify'
import { diagnose } from '@/lib/signatures/diagnosis/diagnose'
import type { DiagnosisInput } from '@/lib/signatures/diagnosis/diagnosis-input'
import { restorePaste } from '@/lib/signatures/diagnosis/restore-paste'
import { suspectCopy } from '@/lib/signatures/diagnosis/suspect-copy'
import { judge } from '@/lib/signatures/judge/judge'
import { describeChecks } from '@/lib/signatures/providers/verdict'
import { isoOrNull } from '@/lib/time'
import { parsePaste, type Paste } from '@/lib/wire/paste/parse-paste'
import { findHeader, type HeaderPair, type WireRequest } from '@/lib/wire/request'
import { describeMessage } from '../describe-message'
import { setupFor } from './setup-for'

/** As Node reads a header off the wire: without the blanks around it, and one character a byte. */
function asOnTheWire([name, value]: HeaderPair): HeaderPair {
  const text = value.replace(/^[ \t]+|(?<![ \t\r\n])[ \t\r\n]+$/g, '')
  return [name.trim(), /[^\0-\xff]/.test(text) ? Buffer.from(text).toString('latin1') : text]
}

export function requestOf(
  input: Pick<VerifyInput, 'method' | 'url' | 'headers' | 'bodyBase64'>,
): WireRequest {
  const headers = (input.headers ?? []).map(asOnTheWire)
  const target = input.url || '/'
  return {
    method: input.method ?? 'POST',
    url: target.startsWith('/') ? `https://${findHeader(headers, 'host') ?? 'localhost'}${target}` : target,
    headers,
    body: Buffer.from(input.bodyBase64 ?? '', 'base64'),
  }
}

async function examine(given: DiagnosisInput): Promise<VerifyView> {
  const { setup, request, atMs } = given
  const { verdict, reason, checks, eventId, eventType, signedAtMs } = await judge(setup, request, atMs)
  return {
    verdict,
    reason,
    ...describeChecks(reason, checks),
    eventId,
    eventType,
    signedAt: isoOrNull(signedAtMs),
    message: await describeMessage(setup, request, true),
    ...(await diagnose(given)),
  }
}

/** What the caller gives beside a paste is taken as exact. */
function withOverrides(paste: Paste, { method, url, bodyBase64 }: VerifyInput): Paste {
  const request = { ...paste.request, method: method ?? paste.request.method, url: url || paste.request.url }
  const located = { ...paste, request, otherUrls: url ? [] : paste.otherUrls }
  if (bodyBase64 == null) return located
  const body = Buffer.from(bodyBase64, 'base64')
  // Headers without a body were taken for a GET.
  const sent = {
    ...request,
    body,
    method: method ?? (request.method === 'GET' && body.length > 0 ? 'POST' : request.method),
  }
  return { ...located, request: sent, bodyState: 'exact', notes: [], otherBodies: [] }
}

/** Throws a PasteError if the copy holds too little. */
export async function verifyPaste(input: VerifyInput, read: Paste): Promise<VerifyView> {
  const setup = setupFor(input)
  const paste = withOverrides(read, input)
  const atMs = input.at ? Date.parse(input.at) : (paste.receivedAtMs ?? Date.now())
  const restored = await restorePaste(setup, paste, atMs)
  const { request, form, bodyState } = restored
  const view = await examine({ setup, request, atMs, appSignature: input.appSignature ?? undefined })
  const notes = [...paste.notes, ...restored.notes]
  if (!input.at && paste.receivedAtMs && view.signedAt)
    notes.push(`It is judged at the time that the copy records, ${new Date(atMs).toISOString()}.`)
  return { ...view, ...suspectCopy(view, setup, restored), paste: { form, bodyState, notes } }
}

/** Judges and diagnoses a request that is not stored. Throws a Problem for bad options, and a PasteError. */
export function verifyRequest(input: VerifyInput): Promise<VerifyView> {
  if (!input.headers)
    return verifyPaste(input, parsePaste(input.paste ?? Buffer.from(input.pasteBase64 ?? '', 'base64')))
  return examine({
    setup: setupFor(input),
    request: requestOf(input),
    atMs: input.at ? Date.parse(input.at) : Date.now(),
    appSignature: input.appSignature ?? undefined,
    wasPasted: input.wasPasted ?? false,
  })
}
