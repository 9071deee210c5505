import { buildSetup } from '../../judge/signing-setup'
import type { ProviderOptions } from '../../providers/registry'
import { Fields } from '../../scheme/fields'
import { readSignatures } from '../../scheme/read-signatures'
import { SECRET_MASK } from '../../scheme/secret-parts'
import { excerptsOf, spellsSecret } from '../compare-messages'
import { toFinding, type SearchContext } from '../fault'
import type { Finding } from '../finding'
import { signsFieldsOrSecret } from '../pieces'
import { searchContextsOf } from '../search-contexts'
import { isAccepted, type Computation, type Explanation, type Handling } from './computation'
import { describeRefusal, describeUnhashed, findUndecodedSignature } from './describe-answer'
import { describeCheck, primitiveOfApp } from './describe-check'
import { expectedMessage } from './describe-message'
import { findFailedCheck, holdsBody, isMatch, sentSignatures, type FailedCheck } from './find-check'
import { PARSER_CODES, RAW_BODY_FIXES } from './kinds'
import { fingerprintOf } from './prove-other-key'

const MASK = '[secret]'
/** A shorter value would blot out ordinary words. The key itself is masked in a message at any length. */
const MIN_MASKED_LENGTH = 8

export interface ProviderChoice {
  id: string
  options: ProviderOptions
}

/** The ways in which this provider may have signed the request, the likeliest for this computation first. */
function contextsOf({ id, options }: ProviderChoice, handling: Handling, computation?: Computation) {
  const { request, atMs } = handling
  const setup = buildSetup(id, options, [])
  // UPay signs the event's name, which is encrypted. The app's message starts with it.
  const event = /^\w*/.exec(computation?.message.toString('latin1', 0, 100) ?? '')?.[0]
  const plaintext = setup.provider.scheme?.encryption && Buffer.from(JSON.stringify({ event }))
  const rank = (context: SearchContext): number =>
    context.cost + (context.start.primitive.hash === computation?.hash ? 0 : 10)
  return searchContextsOf({ setup, request, atMs }, new Fields(request, { options, plaintext }), 'app')
    .filter(({ scheme, fields }) => scheme.algorithm !== 'token' && readSignatures(scheme, fields).isPresent)
    .filter(
      ({ start }) =>
        !computation || (start.primitive.family === 'hmac') === (computation.isValid === undefined),
    )
    .sort((one, other) => rank(one) - rank(other))
}

function mask(bytes: Buffer, secrets: Buffer[]): Buffer {
  const longestFirst = secrets
    .filter(({ length }) => length > 0)
    .sort((one, other) => other.length - one.length)
  // A signed URL may hold a user name and password.
  let text = bytes.toString('latin1').replace(/(?<=https?:\/\/)[^\s/"@]{1,512}(?=@)/g, MASK)
  for (const secret of longestFirst) text = text.replaceAll(secret.toString('latin1'), MASK)
  return Buffer.from(text, 'latin1')
}

/** The secret as an app may hash it: whole, without a prefix such as whsec_, or encoded. */
function spellingsOf(secret: Buffer): Buffer[] {
  const text = secret.toString('latin1')
  const unprefixed = text.replace(/^(?:[a-z]{2,10}_){1,2}(?=.{16})/, '')
  const encoded = [secret.toString('base64').replace(/=+$/, ''), secret.toString('hex')]
  return [text, unprefixed, ...encoded].map((spelling) => Buffer.from(spelling, 'latin1'))
}

function secretsOf({ variables, computations }: Handling, secret = ''): Buffer[] {
  const texts = [secret, ...variables.map(([, value]) => value)]
  return [...texts.map((text) => Buffer.from(text.trim())), ...computations.map(({ key }) => key)]
    .filter(({ length }) => length >= MIN_MASKED_LENGTH)
    .flatMap(spellingsOf)
}

function summarise(context: SearchContext, computation: Computation): Explanation['check'] {
  const { message, place } = computation
  return { algorithm: primitiveOfApp(context, computation).label, messageBytes: message.length, place }
}

type Outcome = Omit<Explanation, 'providerId' | 'target'>

function explainMatch(context: SearchContext, computation: Computation, { status }: Handling): Outcome {
  const { signature } = computation
  const undecoded = signature ? findUndecodedSignature(context, signature, sentSignatures(context)) : []
  const findings = undecoded.map((fault) => toFinding(fault, 'app'))
  if (findings.length === 0 && status !== null && !isAccepted(status))
    findings.push(...describeRefusal(context, computation))
  return {
    check: summarise(context, computation),
    matched: undecoded.length === 0,
    findings,
    comparison: null,
  }
}

function explainFailure(failed: FailedCheck, handling: Handling): Outcome {
  const { context, computation, isSecretKnown } = failed
  const check = summarise(context, computation)
  const findings = describeCheck(failed, handling)
  const expected = expectedMessage(context)
  if (!expected) return { check, matched: false, findings, comparison: null }

  // Some handlers put the secret into the message. A short one is masked only there, where it would give itself away.
  const secrets = secretsOf(handling, context.start.secret)
  const own = [computation.key, Buffer.from(context.start.secret)].filter((key) => !expected.includes(key))
  const message = mask(computation.message, [...secrets, ...own])
  const shown = mask(expected, [...secrets, Buffer.from(SECRET_MASK)])
  // Once it is escaped or in another case, a secret slips past the mask.
  const isExposed =
    signsFieldsOrSecret(context.scheme) &&
    [shown, message].some((one) => spellsSecret(one, [computation.key.toString(), context.start.secret]))
  const comparison = isExposed ? null : excerptsOf(shown, message)
  const keyFailsOn = {
    hashed: fingerprintOf(primitiveOfApp(context, computation).algorithm ?? '', message),
    expected: fingerprintOf(context.scheme.algorithm, expected),
  }
  return { check, matched: false, findings, comparison, ...(!isSecretKnown && { keyFailsOn }) }
}

function explainAs(choice: ProviderChoice, handling: Handling): Outcome | null {
  const contexts = contextsOf(choice, handling)
  const [first] = contexts
  if (!first) return null
  const sent = contexts.flatMap(sentSignatures)
  const contextsFor = (computation: Computation): SearchContext[] => contextsOf(choice, handling, computation)
  const strays = handling.strays.filter(
    (stray) => isMatch(stray, sent) || holdsBody(stray, handling.request.body),
  )
  for (const computations of [handling.computations, strays]) {
    const matching = computations.find((computation) => isMatch(computation, sent))
    if (matching) return explainMatch(contextsFor(matching)[0] ?? first, matching, handling)
    const failed = findFailedCheck(computations, handling, contextsFor)
    if (failed) return explainFailure(failed, handling)
  }
  return { check: null, matched: false, findings: describeUnhashed(first, handling), comparison: null }
}

function rankOf({ matched, check, findings }: Outcome): number {
  return (
    [matched, check !== null, findings.some(({ proven }) => proven)].filter(Boolean).length + Number(matched)
  )
}

/** What the app did with a request's signature. Null if none of these providers has one in it. */
export function explainHandling(handling: Handling, choices: ProviderChoice[]): Explanation | null {
  let best: (Outcome & { providerId: string }) | undefined
  for (const choice of choices) {
    const outcome = explainAs(choice, handling)
    if (outcome && (!best || rankOf(outcome) > rankOf(best))) best = { ...outcome, providerId: choice.id }
    if (best?.matched || best?.findings.some(({ proven }) => proven)) break
  }
  if (!best) return null

  const { request, framework } = handling
  const secrets = secretsOf(handling)
  const maskText = (text: string): string => mask(Buffer.from(text), secrets).toString()
  const finish = (finding: Finding): Finding => ({
    ...finding,
    // That finding quotes a placeholder from a fixed list, such as "undefined".
    summary: finding.code === 'key_empty' ? finding.summary : maskText(finding.summary),
    fix:
      framework && PARSER_CODES.includes(finding.code) && finding.subject === 'app'
        ? RAW_BODY_FIXES[framework]
        : finding.fix,
  })
  const target = maskText(request.url.replace(/^\w+:\/\/[^/]*/, ''))
  return { ...best, target, findings: best.findings.map(finish) }
}
