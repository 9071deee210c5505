import type { Kind, SearchedFault, SearchedKind } from '../fault'
import { hasField } from '../pieces'
import type { Scene } from '../scene'
import { algorithmOther } from './algorithm-other'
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
import { encodingOther } from './encoding-other'
import { headerName } from './header-name'
import { headerPart, headerTimestamp } from './header-part'
import { headerSyntax } from './header-syntax'
import { keyDamagedHere } from './key-damaged-here'
import { keyDamagedThere } from './key-damaged-there'
import { keyEmpty } from './key-empty'
import { keyEncoding } from './key-encoding'
import { keyOtherEndpoint } from './key-other-endpoint'
import { keyPrefix } from './key-prefix'
import { keyRetired } from './key-retired'
import { messageForm } from './message-form'
import { messageOption } from './message-option'
import { messageParts } from './message-parts'
import { messageTimestamp } from './message-timestamp'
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
  messageParts,
  messageForm,
  messageTimestamp,
]

/** Every kind that can be proven by a signature. The others are supposed by a reading or a scene. */
export const KINDS: Kind[] = [
  ...SEARCHED,
  encodingOther,
  headerName,
  headerSyntax,
  messageOption,
  providerOther,
]

/** Every fault that could bear on this scene's signature. */
export function faultsOf(scene: Scene): SearchedFault[] {
  const { scheme, start } = scene
  const signsBody = hasField(start.pieces, 'body', 'sortedForm') || !!scheme.bodyDigest
  const bears = ({ area }: Kind): boolean =>
    scheme.algorithm === 'token' ? area === 'key' : area !== 'body' || signsBody
  return SEARCHED.filter(bears).flatMap((kind) =>
    Array.from(kind.vary(scene), (change) => ({ kind, change })),
  )
}
