import type { FaultKind, SearchContext, SearchedFault, SearchedKind } from '../fault'
import { hasField } from '../pieces'
import { algorithmOther } from './algorithm-other'
import { encodingOther, headerName, headerSyntax, messageOption } from './assumed-kinds'
import { bodyBom } from './body-bom'
import { bodyCharset } from './body-charset'
import { bodyChunks } from './body-chunks'
import { bodyCompression } from './body-compression'
import { bodyEdges } from './body-edges'
import { bodyEmpty } from './body-empty'
import { bodyForm } from './body-form'
import { bodyJson } from './body-json'
import { bodyLineEnds } from './body-line-ends'
import { bodyPrinted } from './body-printed'
import { bodyWrapped } from './body-wrapped'
import { fieldEmpty } from './field-empty'
import { fieldOrder } from './field-order'
import { fieldSignature } from './field-signature'
import { bodyFields, messageFields } from './framework-fields'
import { headerPart, headerTimestamp } from './header-part'
import { keyDamagedHere } from './key-damaged-here'
import { keyDamagedThere } from './key-damaged-there'
import { keyEmpty } from './key-empty'
import { keyEncoding } from './key-encoding'
import { keyFromRequest } from './key-from-request'
import { keyOtherEndpoint } from './key-other-endpoint'
import { keyPrefix } from './key-prefix'
import { keyRetired } from './key-retired'
import { messageEscaping } from './message-escaping'
import { messageForm } from './message-form'
import { messageParts } from './message-parts'
import { messageSecret } from './message-secret'
import { messageTimestamp } from './message-timestamp'
import { messageValue } from './message-value'
import { providerOther } from './provider-other'
import { urlOther } from './url-other'

/** Where two kinds give the same bytes at the same cost, the earlier one is named. */
const SEARCHED: SearchedKind[] = [
  keyDamagedHere,
  keyPrefix,
  keyRetired,
  keyOtherEndpoint,
  keyDamagedThere,
  keyEncoding,
  keyEmpty,
  keyFromRequest,
  algorithmOther,
  headerTimestamp,
  headerPart,
  urlOther,
  bodyEmpty,
  bodyEdges,
  bodyLineEnds,
  bodyBom,
  bodyJson,
  bodyForm,
  bodyCharset,
  bodyCompression,
  bodyWrapped,
  bodyPrinted,
  bodyChunks,
  bodyFields,
  fieldEmpty,
  fieldOrder,
  fieldSignature,
  messageEscaping,
  messageSecret,
  messageParts,
  messageForm,
  messageValue,
  messageFields,
  messageTimestamp,
]

/** Every kind that can be proven by a signature.  */
export const KINDS: FaultKind[] = [
  ...SEARCHED,
  encodingOther,
  headerName,
  headerSyntax,
  messageOption,
  providerOther,
]

/** Every fault that could affect the signature in this context, or those of the kinds with these codes. */
export function faultsOf(context: SearchContext, codes?: string[]): SearchedFault[] {
  const { scheme, start } = context
  const signsBody = hasField(start.pieces, 'body', 'sortedForm') || !!scheme.bodyDigest
  const applies = ({ area, code }: FaultKind): boolean => {
    if (codes && !codes.includes(code)) return false
    if (scheme.algorithm === 'token') return area === 'key'
    return area !== 'body' || signsBody
  }
  return SEARCHED.filter(applies).flatMap((kind) =>
    Array.from(kind.generate(context), (fault) => Object.assign(fault, { kind })),
  )
}
