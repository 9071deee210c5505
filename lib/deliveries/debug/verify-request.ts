import type { VerifyInput, VerifyView } from '@/lib/contract/verify'
import { diagnose } from '@/lib/signatures/diagnosis/diagnose'
import { judge } from '@/lib/signatures/judge/judge'
import { describeChecks } from '@/lib/signatures/providers/verdict'
import { isoOrNull } from '@/lib/time'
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
  const headers = input.headers.map(asOnTheWire)
  const target = input.url || '/'
  return {
    method: input.method ?? 'POST',
    url: target.startsWith('/') ? `https://${findHeader(headers, 'host') ?? 'localhost'}${target}` : target,
    headers,
    body: Buffer.from(input.bodyBase64 ?? '', 'base64'),
  }
}

/** Judges and diagnoses a request that is not stored. It needs no server. Throws a Problem for bad options. */
export async function verifyRequest(input: VerifyInput): Promise<VerifyView> {
  const setup = setupFor(input)
  const request = requestOf(input)
  const atMs = input.at ? Date.parse(input.at) : Date.now()
  const { verdict, reason, checks, eventId, eventType, signedAtMs } = await judge(setup, request, atMs)
  const given = { appSignature: input.appSignature ?? undefined, wasPasted: input.wasPasted ?? false }
  return {
    verdict,
    reason,
    ...describeChecks(reason, checks),
    eventId,
    eventType,
    signedAt: isoOrNull(signedAtMs),
    message: await describeMessage(setup, request, true),
    ...(await diagnose({ setup, request, atMs, ...given })),
  }
}
