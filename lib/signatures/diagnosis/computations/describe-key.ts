import { isUtf8 } from 'node:buffer'
import { checkSecret } from '../../judge/check-secret'
import { decodeKey } from '../../scheme/key'
import type { Scheme } from '../../scheme/scheme'
import { faultOf, type Fault, type SearchContext, type SearchedKind } from '../fault'
import { keyDamagedThere } from '../faults/key-damaged-there'
import { keyEmpty } from '../faults/key-empty'
import { keyEncoding } from '../faults/key-encoding'
import { keyFromRequest } from '../faults/key-from-request'
import { keyPrefix } from '../faults/key-prefix'
import { repairsOf } from '../faults/paste-damage'
import type { Finding } from '../finding'
import { hasField } from '../pieces'
import { suspect } from '../suspicion'
import { listOf } from '../words'
import type { Computation, Handling } from './computation'
import { appKeyOther } from './kinds'

type Variables = Handling['variables']

const USUAL_PREFIX = 'whsec_'
const MAX_SECRET_BYTES = 1024

/** What else could explain a key that does not fit. */
export const RIVAL_CAUSES = {
  url: 'The URL is signed too: your code needs the one that is entered at the provider.',
  body: 'A body that was changed before it reached your app would look the same.',
}

/** The secret that the scheme turns into the app's key. */
export function secretOf({ key: rule }: Scheme, { key, isValid }: Computation): string {
  const { encoding = 'text', prefix = '' } = rule ?? {}
  if (isValid !== undefined) return prefix + key.toString('base64')
  return encoding === 'text' ? key.toString() : prefix + key.toString(encoding)
}

/** What the right secret may be, if the app's key is a damaged or wrongly decoded copy of it. */
export function secretsBehind(scheme: Scheme, computation: Computation): string[] {
  const { key, message, isValid } = computation
  const own = secretOf(scheme, computation)
  if (isValid !== undefined) return [own]
  // An app that swaps key and message has the secret as its message.
  const swapped = message.length <= MAX_SECRET_BYTES ? [message.toString()] : []
  if (key.length > MAX_SECRET_BYTES) return [own, ...swapped]
  const hex = key.toString('hex')
  const forms = [hex, hex.toUpperCase(), key.toString('base64'), key.toString('base64url')]
  const repaired: string[] = []
  if (isUtf8(key)) {
    const text = key.toString()
    forms.push(text, Buffer.from(text, 'base64').toString(), Buffer.from(text, 'hex').toString())
    repaired.push(text, ...repairsOf(text).map(({ secret }) => secret), text.replace(USUAL_PREFIX, ''))
  }
  return [...new Set([own, ...repaired, ...forms, ...forms.map((form) => USUAL_PREFIX + form), ...swapped])]
}

export function isSameKey({ scheme, start }: SearchContext, computation: Computation): boolean {
  const key = decodeKey(scheme, start.secret)
  const bytes = Buffer.isBuffer(key) ? key : key?.export({ type: 'spki', format: 'der' })
  return bytes?.equals(computation.key) ?? false
}

/** The environment variable that the app's key comes from. */
export function findVariable(scheme: Scheme, { key }: Computation, variables: Variables): string | undefined {
  return variables.find(([, value]) => {
    const decoded = decodeKey(scheme, value)
    return key.equals(Buffer.from(value)) || (Buffer.isBuffer(decoded) && key.equals(decoded))
  })?.[0]
}

/** The likeliest fault of these kinds that turns the context's secret into `key`. */
function findFault(kinds: SearchedKind[], context: SearchContext, key: Buffer): Fault | undefined {
  const faults = kinds.flatMap((kind) => Array.from(kind.generate(context), (fault) => ({ kind, ...fault })))
  return faults
    .sort((one, other) => one.cost - other.cost)
    .find(({ set }) => {
      const { toKey, secret } = { ...context.start, ...set }
      const made = toKey(secret)
      return Buffer.isBuffer(made) && made.equals(key)
    })
}

/** A key that is no secret at all shows without knowing the right one. */
export const findMissingSecret = (context: SearchContext, { key }: Computation): Fault | undefined =>
  findFault([keyEmpty, keyFromRequest], { ...context, start: { ...context.start, secret: '' } }, key)

/** How the app's key differs from the context's secret, which is known to be the right one. */
export function describeKey(context: SearchContext, computation: Computation, variables: Variables): Fault {
  const { scheme, start, provider } = context
  const { key } = computation
  const repair = !scheme.key && repairsOf(key.toString()).find(({ secret }) => secret === start.secret)
  if (repair) {
    const damage = listOf([...new Set(repair.damages)])
    const summary = `Your app’s secret has ${damage}. Without that, it gives this request’s signature.`
    return faultOf({ ...keyDamagedThere, summary: () => summary }, '')
  }
  const known = findFault([keyPrefix, keyEncoding, keyDamagedThere], context, key)
  if (known) return known
  const right = variables.find(([, value]) => value === start.secret)?.[0]
  if (right) {
    const fix = `Pass the value of ${right} to the code that verifies, exactly as it is.`
    return { ...faultOf(appKeyOther, `The value of ${right} fits the signature.`), fix }
  }
  const isPublished = start.secret === provider.secret?.defaultKey
  return faultOf(
    appKeyOther,
    isPublished
      ? `The key that ${provider.name} publishes fits the signature.`
      : 'It is a changed copy of the right one.',
  )
}

/** For a key that gives the signature in no way that was tried. */
export function suspectKey({ provider, start }: SearchContext, isMessageRight: boolean): Finding {
  const key = start.primitive.family === 'hmac' ? 'secret' : 'public key'
  const signsUrl = hasField(start.pieces, 'url', 'host', 'path')
  const summary = isMessageRight
    ? `Your code hashed exactly what arrived, so ${signsUrl ? 'if the URL is right, ' : ''}its ${key} is probably not the one for this webhook.`
    : `Your app’s ${key} does not fit the request as it arrived either, so it is probably not the one for this webhook.`
  const notes = [
    ...checkSecret(provider, 'verify', start.secret).warnings,
    signsUrl && RIVAL_CAUSES.url,
    RIVAL_CAUSES.body,
  ]
  const fix = `Copy the ${key} again, and restart the app. ${provider.secret?.hint ?? ''}`.trim()
  return suspect('key_wrong', summary, fix, { subject: 'app', notes })
}
