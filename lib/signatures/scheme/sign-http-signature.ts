import { serializeDictionary, type InnerList, type Item } from 'structured-headers'
import { withHeader, type WireRequest } from '@/lib/wire/request'
import { HTTP_SIGNATURE_NAMES } from './algorithm'
import { computeDigest, hashBody } from './digest'
import { Fields } from './fields'
import { readComponents, readHttpSignatures, signatureBase } from './http-signature'
import type { KeyMaterial } from './key'
import type { Scheme } from './scheme'
import { writeSignature } from './write-signature'

/** Sets the listed headers that describe the body. */
function withBodyHeaders({ request }: Fields, items: Item[]): Fields {
  let { headers } = request
  const lists = (header: string): boolean => items.some(([name]) => name === header)
  if (lists('content-digest'))
    headers = withHeader(
      headers,
      'Content-Digest',
      `sha-256=:${hashBody(request.body, 'sha256').toString('base64')}:`,
    )
  if (lists('content-length')) headers = withHeader(headers, 'Content-Length', String(request.body.length))
  return new Fields({ ...request, headers })
}

/** A request that was signed before keeps its first signature's label, parameters and whatever components it still has. */
export function signHttpSignature(
  scheme: Scheme,
  given: Fields,
  key: KeyMaterial,
  atMs: number,
): WireRequest {
  const [earlier] = readHttpSignatures(given)
  const wanted =
    earlier?.input[0] ??
    (scheme.httpSignature?.components ?? []).map((name): Item => [name, new Map<string, string>()])
  const fields = withBodyHeaders(given, wanted)
  const components = readComponents(wanted, fields)
  const items = wanted.filter((_, index) => 'line' in (components[index] ?? {}))

  const seconds = Math.floor(atMs / 1000)
  const parameters = new Map(earlier?.input[1]).set('created', seconds)
  if (earlier?.expiresSeconds !== undefined)
    parameters.set(
      'expires',
      seconds + Math.max(earlier.expiresSeconds - (earlier.createdSeconds ?? seconds), 60),
    )
  if (!earlier || parameters.has('alg')) parameters.set('alg', HTTP_SIGNATURE_NAMES[scheme.algorithm] ?? '')
  const input: InnerList = [items, parameters]

  const base = signatureBase(input, fields).map(({ bytes }) => bytes)
  const signature = computeDigest(scheme.algorithm, key, base, 'ieee-p1363')
  const inputs = serializeDictionary(new Map([[earlier?.label ?? 'sig1', input]]))
  const headers = withHeader(fields.request.headers, 'Signature-Input', inputs)
  return writeSignature(scheme, new Fields({ ...fields.request, headers }), signature.toString('base64'))
}
