import { createHash } from 'node:crypto'
import type { WireRequest } from '@/lib/wire/request'
import { judge } from '../../judge/judge'
import { signedMessage } from '../../judge/signed-message'
import type { SigningSetup } from '../../judge/signing-setup'
import { schemesOf } from '../../providers/provider'
import { faultOf, toFinding } from '../fault'
import type { Finding } from '../finding'
import type { Explanation } from './computation'
import { RIVAL_CAUSES } from './describe-key'
import { appKeyOther } from './kinds'

/** Lets a server that holds the right secret tell whether it signs the same message in the same way. */
export const fingerprintOf = (algorithm: string, message: Buffer): string =>
  createHash('sha256').update(`${algorithm}\n`).update(message).digest('hex')

/**
 * If the endpoint's key gives the request's signature over a message, and the app's key does not over the same
 * message, the two keys differ. That needs neither the app's key nor a signature made with it.
 */
export async function proveOtherKey(
  setup: SigningSetup,
  request: WireRequest,
  { findings, keyFailsOn }: Pick<Explanation, 'findings' | 'keyFailsOn'>,
): Promise<{ findings: Finding[]; isMessageRight: boolean }> {
  const unchanged = { findings, isMessageRight: false }
  const suspicion = findings.find(({ code }) => code === 'key_wrong')
  if (!suspicion || !keyFailsOn) return unchanged
  const { signatureIsRight } = await judge(setup, request, Date.now())
  const signed = signatureIsRight && (await signedMessage(setup, request))
  if (!signed) return unchanged

  const message = Buffer.concat(signed.parts.map(({ bytes }) => bytes))
  const right = schemesOf(setup.provider).map(({ algorithm }) => fingerprintOf(algorithm, message))
  const isMessageRight = right.includes(keyFailsOn.hashed)
  if (!isMessageRight && !right.includes(keyFailsOn.expected)) return unchanged

  const detail =
    'Over the same bytes, the endpoint’s key in Hookproof fits the signature, and your app’s does not.'
  const notes = suspicion.notes?.filter((note) => !Object.values(RIVAL_CAUSES).includes(note))
  const proof = {
    ...toFinding(faultOf(appKeyOther, detail), 'app'),
    fix: suspicion.fix,
    notes: notes?.length ? notes : undefined,
  }
  const others = isMessageRight ? [] : findings.filter((finding) => finding !== suspicion)
  return { findings: [...others, proof], isMessageRight }
}
