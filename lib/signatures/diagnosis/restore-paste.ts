import { PasteError, type Paste } from '@/lib/wire/paste/paste'
import { respellBody } from '@/lib/wire/paste/respell-body'
import { findHeader, type HeaderPair, type WireRequest } from '@/lib/wire/request'
import { judge, type SigningSetup } from '../judge/judge'
import { openRequest } from '../judge/open-body'
import { coverageOf } from '../scheme/coverage'
import { search } from './search'
import { searchContextsOf } from './search-contexts'

/** A pasted request as it was most likely sent. */
export interface Restored extends Pick<Paste, 'form' | 'bodyState'> {
  request: WireRequest
  isSignatureRight: boolean
  /** What was assumed beyond the paste's own notes, a sentence each. */
  notes: string[]
}

const IN_YOUR_APP = 'If your app hashes the body as the copy shows it, it will fail there.'
const MAX_RESPELLED_BYTES = 4 * 1024 * 1024

/** A log's "Signature: …" stands for the provider's header, unless the copy has the request's real headers. */
function nameLooseValues(
  { provider: { scheme } }: SigningSetup,
  headers: HeaderPair[],
  notes: string[],
): HeaderPair[] {
  if (findHeader(headers, 'host') ?? findHeader(headers, 'user-agent')) return headers
  return headers.map(([name, value]) => {
    const signature = /^(?:sig|signature)(?:_?header)?$/i.test(name) ? scheme?.signature.header : undefined
    const wanted = /^timestamp$/i.test(name) ? scheme?.timestamp?.header : signature
    if (!wanted || findHeader(headers, wanted) !== undefined) return [name, value]
    notes.push(`The ${signature ? 'signature' : 'timestamp'} was taken as the header ${wanted}.`)
    return [wanted, value]
  })
}

function* readingsOf({
  bodyState,
  otherBodies,
  request,
}: Paste): Generator<[body: Uint8Array, note?: string]> {
  yield [request.body]
  const mayDiffer = bodyState === 'unconfirmed' || bodyState === 'altered'
  for (const { body, words } of mayDiffer && request.body.length <= MAX_RESPELLED_BYTES
    ? respellBody(request.body)
    : [])
    yield [body, `The body was signed ${words}, and is judged so. Copying often changes that. ${IN_YOUR_APP}`]
  for (const body of otherBodies)
    yield [
      body,
      `The signature fits another reading of the copy, with a body of ${body.length} bytes, which is judged. ${IN_YOUR_APP}`,
    ]
}

/** Tries the readings that the copy allows, and keeps the one that the signature confirms. */
export async function chooseReading(setup: SigningSetup, paste: Paste): Promise<Restored> {
  const { form, bodyState, otherUrls } = paste
  const notes: string[] = []
  const headers = nameLooseValues(setup, paste.request.headers, notes)
  const target = paste.request.url ?? '/'
  const url = target.startsWith('/')
    ? `https://${findHeader(headers, 'host') ?? 'localhost'}${target}`
    : target
  const given = { method: paste.request.method, url, headers, body: Buffer.from(paste.request.body) }
  const { scheme } = setup.provider
  const urls = scheme && coverageOf(scheme).url ? [url, ...otherUrls] : [url]
  for (const [body, note] of scheme ? readingsOf(paste) : []) {
    for (const one of urls) {
      const request = { ...given, url: one, body: Buffer.from(body) }
      if (!(await judge(setup, request, 0)).signatureIsRight) continue
      if (note) notes.push(note)
      else if (bodyState === 'rebuilt') notes.push(`The signature confirms the rebuilt body. ${IN_YOUR_APP}`)
      if (one !== url) notes.push(`The signature fits the URL ${one}, which is judged.`)
      return { form, bodyState, request, isSignatureRight: true, notes }
    }
  }
  return { form, bodyState, request: given, isSignatureRight: false, notes }
}

/** As `chooseReading`, and where the copy is known to have lost the bytes, searches for them. Throws a PasteError. */
export async function restorePaste(setup: SigningSetup, paste: Paste, atMs: number): Promise<Restored> {
  const chosen = await chooseReading(setup, paste)
  const { request, bodyState, isSignatureRight, notes } = chosen
  if (isSignatureRight || !setup.provider.scheme) return chosen
  if (bodyState === 'incomplete' && setup.provider.scheme.algorithm !== 'token')
    throw new PasteError(paste.notes.join(' '))
  if (bodyState !== 'rebuilt' && bodyState !== 'altered') return chosen

  const { fields } = await openRequest(setup, request)
  const contexts = searchContextsOf({ setup, request, atMs }, fields, 'request')
  const { match } = search(contexts.filter(({ cost, signatures }) => cost === 0 && signatures.length > 0))
  if (!match?.faults.every(({ kind }) => kind.area === 'body')) return chosen
  const restored = { ...request, body: match.candidate.body }
  if (!(await judge(setup, restored, atMs)).signatureIsRight) return chosen
  const details = match.faults.map(({ detail }) => (typeof detail === 'string' ? detail : detail()))
  const note = `The signature fits ${details.join(', and ')}. That body is judged. ${IN_YOUR_APP}`
  return { ...chosen, request: restored, isSignatureRight: true, notes: [...notes, note] }
}
