import { isIP } from 'node:net'
import { chooseReading } from '@/lib/signatures/diagnosis/restore-paste'
import type { SigningSetup } from '@/lib/signatures/judge/signing-setup'
import { BODY_STATE_TEXT, type Paste } from '@/lib/wire/paste/paste'
import { BadRecord, type Imported, readRecord } from './record'

/** A request from a log or another tool's export. */
export function readCopied(paste: Paste): Imported {
  const { request, bodyState, notes, receivedAtMs, remoteAddress } = paste
  if (bodyState === 'incomplete') throw new BadRecord(notes.join(' '))
  const url = request.url ?? '/'
  const imported = readRecord({
    // Most tools change the case or the order of headers.
    isNormalised: true,
    receivedAt: new Date(receivedAtMs ?? Date.now()).toISOString(),
    remoteAddress: isIP(remoteAddress ?? '') ? remoteAddress : null,
    method: request.method,
    url: url.startsWith('/') ? `https://localhost${url}` : url,
    headers: request.headers,
    bodyBase64: Buffer.from(request.body).toString('base64'),
  })
  return { ...imported, paste }
}

/** Keeps the reading of the copy that the signature confirms. If there is none, the warning says what the file lost. */
export async function settleCopied(
  setup: SigningSetup,
  imported: Imported,
  paste: Paste,
  url: string,
): Promise<Imported> {
  const { method, headers, body } = imported
  const { request, isSignatureRight } = await chooseReading(setup, {
    ...paste,
    request: { method, url, headers, body },
    otherUrls: [],
  })
  const bodyState = isSignatureRight || paste.bodyState === 'exact' ? undefined : paste.bodyState
  const warnings = [
    bodyState && `${BODY_STATE_TEXT[bodyState]} Its signature may fail for that reason alone.`,
    paste.receivedAtMs === undefined && 'The file has no time of arrival, so the present time was taken.',
  ]
  const warning = warnings.filter(Boolean).join(' ') || undefined
  return { ...imported, headers: request.headers, body: request.body, bodyState, warning }
}
