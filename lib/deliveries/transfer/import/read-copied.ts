import { isIP } from 'node:net'
import { BODY_STATE_TEXT, type Paste } from '@/lib/wire/paste/paste'
import { BadRecord, type Imported, readRecord } from './record'

/** A request from a log or another tool's export. Its warning says what the file lost. */
export function readCopied({ request, bodyState, notes, receivedAtMs, remoteAddress }: Paste): Imported {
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
  const warnings = [
    bodyState !== 'exact' && `${BODY_STATE_TEXT[bodyState]} Its signature may fail for that reason alone.`,
    receivedAtMs === undefined && 'The file has no time of arrival, so the present time was taken.',
  ]
  return { ...imported, warning: warnings.filter(Boolean).join(' ') || imported.warning }
}
