import type { WireRequest } from '@/lib/wire/request'
import { changeBody } from './change-body'
import { damageSignature, replaceSignature, SIGNATURE_DAMAGE } from './damage-signature'
import { ROWS } from './rows'
import type { Baseline, Session } from './session'
import { signEvent } from './signer'

const REPLACEMENTS = { malformed_signature: 'not a signature!', empty_signature: '', missing_signature: null }

type Forgery = keyof typeof SIGNATURE_DAMAGE | keyof typeof REPLACEMENTS | 'changed_body'

/** The likeliest to end a handler's process come last, so that the other rows are filled in by then. */
const FINER_FORGERIES: Forgery[] = [
  'wrong_end',
  'wrong_start',
  'changed_body',
  'truncated_signature',
  'extended_signature',
  'junk_signature',
  'malformed_signature',
  'bare_prefix',
  'empty_signature',
  'missing_signature',
  'non_ascii_signature',
]

const isReplacement = (id: Forgery): id is keyof typeof REPLACEMENTS => id in REPLACEMENTS

/** An event that the handler would take, but for one thing. Null if the scheme has no such forgery. */
export async function forge({ signer, shape }: Baseline, id: Forgery): Promise<WireRequest | null> {
  if (id === 'changed_body') return changeBody(signer, shape)
  const { scheme } = signer
  const request = await signEvent(signer, shape)
  return isReplacement(id)
    ? replaceSignature(scheme, request, REPLACEMENTS[id])
    : damageSignature(scheme, request, SIGNATURE_DAMAGE[id])
}

/** True if the handler accepted it. */
export async function tryForgery(
  { prober, checklist }: Session,
  baseline: Baseline,
  id: Forgery,
): Promise<boolean> {
  const request = await forge(baseline, id)
  if (!request) {
    if (id === 'changed_body')
      checklist.skip(id, 'The body is not signed, so no handler can notice a change.')
    else checklist.omit(id)
    return false
  }
  const exchange = await prober.send(id, request)
  checklist.forged(id, exchange, prober.accepts(exchange))
  return prober.accepts(exchange)
}

/** A handler that takes a wholly wrong signature fails the finer rows for that one reason. */
export async function tryFinerForgeries(
  session: Session,
  baseline: Baseline,
  acceptsAny: boolean,
): Promise<void> {
  const probeIds = ['wrong_signature']
  if (acceptsAny) {
    session.checklist.explain({
      code: 'handler_accepts_any_signature',
      area: 'handler',
      proven: false,
      observed: true,
      summary: 'Your handler accepts a wrong signature, so anyone who knows its URL can forge an event.',
      fix: ROWS.wrong_signature.fix,
      probeIds,
    })
  }
  for (const id of FINER_FORGERIES) if (await tryForgery(session, baseline, id)) probeIds.push(id)
}
