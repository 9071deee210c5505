import { CandidateBuilder } from '../candidate-builder'
import { faultOf, type Fault, type SearchContext } from '../fault'
import { hasField, templateOf } from '../pieces'
import { digestOf, primitiveOf } from '../primitives'
import { search } from '../search'
import type { Computation } from './computation'
import { appBodyOther, appMessageOther } from './kinds'

const STAND_IN_KEY = Buffer.from('stand-in')
const SAMPLE_BYTES = 4096
const MIN_WORDS = 2
const MIN_SHARED = 0.6
/** As long as a timestamp. Anything shorter could frame a message by chance. */
const MIN_FRAME_BYTES = 10

const partsOf = (context: SearchContext): Buffer[] | null =>
  new CandidateBuilder(context).partsOf(context.start)

/** Null if it needs a value that only the endpoint has, such as PayPal's webhook ID. */
export function expectedMessage(context: SearchContext): Buffer | null {
  const parts = partsOf(context)
  return parts && Buffer.concat(parts)
}

/** How many bytes the scheme puts around the body, if the message has those too. */
function matchFrame(context: SearchContext, message: Buffer): number | null {
  const parts = partsOf(context)
  const at = context.start.pieces.findIndex((piece) => hasField([piece], 'body'))
  if (!parts || at < 0) return null
  const before = Buffer.concat(parts.slice(0, at))
  const after = Buffer.concat(parts.slice(at + 1))
  const isFramed =
    message.subarray(0, before.length).equals(before) &&
    message.subarray(message.length - after.length).equals(after)
  return isFramed ? before.length + after.length : null
}

/** Whether the message has this request's timestamp or id where the scheme puts it. */
export const hasFrame = (context: SearchContext, message: Buffer): boolean =>
  (matchFrame(context, message) ?? 0) >= MIN_FRAME_BYTES

const wordsOf = (bytes: Buffer): string[] => bytes.toString('latin1', 0, SAMPLE_BYTES).match(/\w{2,}/g) ?? []

/** The share of the message's words that are in the request. That of a cookie or a JWT is next to none. */
export function sharedWords(context: SearchContext, message: Buffer): number {
  const expected = expectedMessage(context) ?? context.start.body
  if (expected.equals(message)) return 1
  const words = wordsOf(message)
  if (words.length < MIN_WORDS) return 0
  return words.filter((word) => expected.includes(word)).length / words.length
}

export const resemblesRequest = (context: SearchContext, message: Buffer): boolean =>
  sharedWords(context, message) >= MIN_SHARED

/** The known faults that turn the expected message into the app's. Unless the message holds the key, another stands in. */
export function findMessageFaults(
  context: SearchContext,
  computation: Computation,
  knownCodes?: string[],
): Fault[] | null {
  const key = hasField(context.start.pieces, 'secret') ? computation.key : STAND_IN_KEY
  const bytes = digestOf('sha256', [computation.message], key)
  const { match } = search([
    {
      ...context,
      input: { ...context.input, knownCodes },
      assumed: [],
      cost: 0,
      maxFaultCost: undefined,
      signatures: [{ bytes, faults: [], isInPlace: true, label: '' }],
      start: {
        ...context.start,
        secret: '',
        toKey: () => key,
        primitive: primitiveOf('hmac', 'sha256'),
      },
    },
  ])
  return match && match.faults
}

/** For a message that no known fault gives. */
export function otherMessageFault(context: SearchContext, message: Buffer): Fault {
  const { body, pieces } = context.start
  const frameBytes = matchFrame(context, message)
  if (frameBytes === null)
    return faultOf(appMessageOther, `something other than this request’s ${templateOf(pieces)}`)
  const sizes = `${message.length - frameBytes} bytes in place of ${body.length}`
  const isSameSize = message.length - frameBytes === body.length
  return faultOf(appBodyOther, `a different body from the one that arrived${isSameSize ? '' : `: ${sizes}`}`)
}
