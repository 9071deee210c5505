import { verify } from '../../scheme/verify'
import type { Fault, SearchContext } from '../fault'
import { findSignatures } from '../find-signatures'
import { digestOf } from '../primitives'
import { search } from '../search'
import { isAccepted, type Computation, type Handling } from './computation'
import { secretOf, secretsBehind } from './describe-key'
import {
  expectedMessage,
  findMessageFaults,
  hasFrame,
  resemblesRequest,
  sharedWords,
} from './describe-message'

/** A search takes a tenth of a second or two. */
const MAX_SEARCHES = 3

/** The computation with which the app checked the request's signature, and got another. */
export interface FailedCheck {
  computation: Computation
  /** Its `start` has the right secret if that is known, and else the app's. */
  context: SearchContext
  isSecretKnown: boolean
  /** False if it only looks like a check of this request. Nothing is proven by it then. */
  isCertain: boolean
  /** Null if no known fault gives the app's message. */
  messageFaults: Fault[] | null
  /** What was wrong with the request before it reached the app. */
  requestFaults: Fault[]
}

/** The kinds of fault after which a message no longer looks like the request. */
const DISGUISING_CODES = ['body_empty', 'body_printed', 'body_wrapped', 'body_compression', 'message_parts']

type ContextsFor = (computation: Computation) => SearchContext[]

export const sentSignatures = ({ scheme, fields }: SearchContext): Buffer[] =>
  findSignatures(scheme, fields).map(({ bytes }) => bytes)

/** Whether the app's key and message give a signature that the request bears. */
export function isMatch(computation: Computation, sent: Buffer[]): boolean {
  const { hash, key, message, signature, isValid } = computation
  if (isValid === false) return false
  const own = isValid ? signature : digestOf(hash, [message], key)
  return sent.some((bytes) => own?.equals(bytes))
}

const withStart = (context: SearchContext, start: Partial<SearchContext['start']>): SearchContext => ({
  ...context,
  start: { ...context.start, ...start },
})

/** The context in which one of the secrets gives the request's signature. */
function findRight(contexts: SearchContext[], secretsFor: (context: SearchContext) => string[]) {
  for (const context of contexts) {
    const secrets = secretsFor(context)
    const { secretIndex, url } = verify({ ...context.scheme, items: undefined }, context.fields, secrets)
    if (url !== undefined) return withStart(context, { secret: secrets[secretIndex], url })
  }
  return undefined
}

/** Searches the request as a delivery's would be, with the app's secret. Another URL or secret is the app's fault. */
function searchRequest(context: SearchContext): Pick<FailedCheck, 'context' | 'requestFaults'> | undefined {
  const signatures = findSignatures(context.scheme, context.fields)
  const { match } = search([{ ...context, subject: 'request', signatures, assumed: [], cost: 0 }])
  if (!match) return undefined
  const { secret, url } = match.candidate
  return {
    context: withStart(context, { secret, url }),
    requestFaults: match.faults.filter(({ set }) => set?.secret === undefined && set?.url === undefined),
  }
}

interface Lead {
  computation: Computation
  context: SearchContext
  /** Its key, or a repair of that, gives the request's signature. */
  hasRightKey: boolean
  /** It was given the request's signature, or hashed exactly the expected message. */
  isExact: boolean
  score: number
}

function toLead(computation: Computation, contexts: SearchContext[]): Lead | undefined {
  const { message, signature } = computation
  const right = findRight(contexts, ({ scheme }) => secretsBehind(scheme, computation))
  const exact = contexts.find((context) => expectedMessage(context)?.equals(message))
  const guessed = exact ?? contexts[0]
  if (!guessed) return undefined
  const context = right ?? withStart(guessed, { secret: secretOf(guessed.scheme, computation) })
  const isExact = !!exact || sentSignatures(context).some((bytes) => signature?.equals(bytes))
  const signs = [!!right, isExact, hasFrame(context, message)]
  const score = signs.filter(Boolean).length + sharedWords(context, message)
  return { computation, context, hasRightKey: !!right, isExact, score }
}

/** An app also signs cookies and tokens, at times with the same secret. Null if the lead is one of those. */
function follow(lead: Lead, contexts: SearchContext[], handling: Handling): FailedCheck | null {
  const { computation, hasRightKey, isExact } = lead
  const { message, key } = computation
  const isFramed = hasFrame(lead.context, message)
  const isAlike = resemblesRequest(lead.context, message)
  const isSwapped = hasRightKey && (expectedMessage(lead.context)?.equals(key) ?? false)
  if (!hasRightKey && !isExact && (isAccepted(handling.status) || !(isFramed || isAlike))) return null
  const isRelated = isExact || isAlike || isSwapped || (hasRightKey && isFramed)
  if (!isRelated && !findMessageFaults(lead.context, computation, DISGUISING_CODES)) return null

  const others = [
    ...handling.variables.map(([, value]) => value),
    lead.context.provider.secret?.defaultKey ?? '',
  ]
  const right = hasRightKey ? lead.context : findRight(contexts, () => others)
  const searched = right ? undefined : searchRequest(lead.context)
  const context = right ?? searched?.context ?? lead.context
  const messageFaults = isSwapped ? [] : findMessageFaults(context, computation)
  return {
    computation,
    context,
    isSecretKnown: !!(right ?? searched),
    isCertain: hasRightKey || isExact || isFramed || !!searched,
    messageFaults,
    requestFaults: searched?.requestFaults ?? [],
  }
}

/** A computation from a queue or a worker is this request's only if it has this very body, as it is or parsed. */
export function holdsBody({ message }: Computation, body: Buffer): boolean {
  if (body.length === 0) return false
  try {
    return message.includes(body) || message.includes(JSON.stringify(JSON.parse(body.toString())))
  } catch {
    return false
  }
}

/** Of all that the app computed, picks what was meant as the check of this request. */
export function findFailedCheck(
  computations: Computation[],
  handling: Handling,
  contextsFor: ContextsFor,
): FailedCheck | null {
  const leads = computations
    .flatMap((computation) => toLead(computation, contextsFor(computation)) ?? [])
    .sort((one, other) => other.score - one.score)
  for (const lead of leads.slice(0, MAX_SEARCHES)) {
    const check = follow(lead, contextsFor(lead.computation), handling)
    if (check) return check
  }
  return null
}
