import { schemesOf } from '@/lib/signatures/providers/provider'
import { providers } from '@/lib/signatures/providers/registry'
import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { findHeader, type HeaderPair } from '@/lib/wire/request'
import { type Cause, isAccepted, isProven } from './prove'
import { plain } from './reshape-body'
import type { Session } from './session'
import { signEvent, type Signer, withScheme } from './signer'

const PARTS = ['signature', 'timestamp'] as const
type Part = (typeof PARTS)[number]
type Names = Record<Part, string[]>

/** Servers refuse a request with more than about 100 headers. */
const MAX_NAMES = { signature: 55, timestamp: 25 }
/** Node refuses 16 KiB of headers, which the copies of an RSA signature would pass. */
const MAX_COPIED_BYTES = 10_000

/** A scheme can also name a value inside a header, as in `token->nbf`. */
const isWholeHeader = (name: string): boolean => !name.includes('->')

/** What a handler may read in place of the scheme's header: misspellings, usual names, and other providers' own. */
function otherNamesOf({ provider }: Session, scheme: Scheme, part: Part): string[] {
  const own = scheme[part]?.header?.toLowerCase()
  if (!own || !isWholeHeader(own)) return []
  const bare = own.replace(/^x-/, '')
  const underscored = own.replaceAll('-', '_')
  const stems = ['', 'webhook-', 'request-', `${provider.id}-`, `${provider.id}-webhook-`]
  const names = [
    bare,
    `x-${bare}`,
    underscored,
    `http_${underscored}`,
    `http-${own}`,
    own.replace(/-(sha)?-?\d+$/, ''),
    own.replace(/[^-]+$/, part),
    own.replace(/-[^-]+(?=-[^-]+$)/, ''),
    ...stems.flatMap((stem) => [stem + part, `x-${stem}${part}`]),
    ...providers
      .flatMap(schemesOf)
      .filter(({ algorithm }) => algorithm !== 'token')
      .flatMap((other) => other[part]?.header?.toLowerCase() ?? []),
  ]
  return [...new Set(names)].filter((name) => name !== own && isWholeHeader(name)).slice(0, MAX_NAMES[part])
}

/** Sends a genuine event whose signature and timestamp also stand under these names. */
async function isAcceptedUnder(session: Session, signer: Signer, names: Names): Promise<boolean> {
  const request = await signEvent(signer, plain)
  const copies = PARTS.flatMap((part) => {
    const value = findHeader(request.headers, signer.scheme[part]?.header ?? '') ?? ''
    return names[part]
      .filter((name) => findHeader(request.headers, name) === undefined)
      .map((name): HeaderPair => [name, value])
  })
  return isAccepted(session, 'hypothesis', { ...request, headers: [...request.headers, ...copies] })
}

/** The one name that the handler needs for this part, or none. */
async function narrow(session: Session, signer: Signer, names: Names, part: Part): Promise<string[]> {
  let left = names[part]
  if (left.length === 0 || (await isAcceptedUnder(session, signer, { ...names, [part]: [] }))) return []
  while (left.length > 1) {
    const half = left.slice(0, left.length >> 1)
    left = (await isAcceptedUnder(session, signer, { ...names, [part]: half }))
      ? half
      : left.slice(half.length)
  }
  return left
}

/** Finds a handler that looks for the signature or the timestamp in a header that the provider does not send. */
export async function findOtherHeader(session: Session, signer: Signer): Promise<Cause | null> {
  const { headers } = await signEvent(signer, plain)
  const signature = findHeader(headers, signer.scheme.signature.header ?? '') ?? ''
  const names: Names = {
    signature: otherNamesOf(session, signer.scheme, 'signature').slice(
      0,
      MAX_COPIED_BYTES / signature.length,
    ),
    timestamp: otherNamesOf(session, signer.scheme, 'timestamp'),
  }
  if (names.signature.length === 0 || !(await isAcceptedUnder(session, signer, names))) return null
  let { scheme } = signer
  const sentences: string[] = []
  const rightNames: (string | undefined)[] = []
  for (const part of PARTS) {
    names[part] = await narrow(session, signer, names, part)
    const [header] = names[part]
    if (!header) continue
    const right = scheme[part]?.header
    sentences.push(
      `Your code reads the ${part} from the header ${header}, but ${session.provider.name} sends it in ${right}.`,
    )
    rightNames.push(right)
    scheme = { ...scheme, [part]: { ...scheme[part], header } }
  }
  const suspected = withScheme(signer, scheme)
  if (sentences.length === 0 || !(await isProven(session, { suspected, genuine: signer }, plain))) return null
  const fix = `Read ${rightNames.join(' and ')} instead.`
  return {
    signer: suspected,
    finding: { code: 'header_name', area: 'header', summary: sentences.join(' '), fix },
  }
}
