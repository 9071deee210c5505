import type { Check } from '../providers/check'
import { clip } from '../providers/clip'
import type { Provider } from '../providers/provider'
import { isInToken, signedPlaceholders } from '../scheme/coverage'
import type { Fields } from '../scheme/fields'
import { selects } from '../scheme/list-fields'
import { renderText } from '../scheme/message'
import type { Scheme } from '../scheme/scheme'
import { splitName } from '../scheme/source'
import { placeholdersOf } from '../scheme/template'
import { paymentFieldsOf } from './read-event'

const MAX_NAMED = 12
const MAX_VISITED = 2000

type BodyPlace = 'json' | 'form'

/** The names at this place that the message reads. */
function namedIn(scheme: Scheme, place: BodyPlace): string[] {
  const placeholders = signedPlaceholders(scheme)
  const names = placeholders.filter(({ field }) => field === place).map(({ name }) => name)
  const time = placeholders.some(({ field }) => field === 'timestamp') ? scheme.timestamp?.[place] : undefined
  return time === undefined ? names : [...names, time]
}

function isSelected({ fields: selection, signature }: Scheme, place: BodyPlace, name: string): boolean {
  if (selection?.from !== place) return false
  const root = selection.path === undefined ? '' : `${selection.path}.`
  if (!name.startsWith(root)) return false
  const own = name.slice(root.length)
  return selects(selection, place === 'json' ? (own.split('.')[0] ?? '') : own, signature)
}

function isSigned(scheme: Scheme, place: BodyPlace, name: string): boolean {
  const { outer } = splitName(name)
  const named = namedIn(scheme, place)
  return (
    named.includes(name) ||
    named.includes(outer) ||
    isSelected(scheme, place, outer) ||
    isInToken(scheme, { [place]: name })
  )
}

/** These say how the request is signed, and nothing about the event. */
function isSyntax({ signature, when, unless, fields }: Scheme, place: BodyPlace, name: string): boolean {
  const otherSignature = !!fields?.except?.includes(name) && /sign|hash/i.test(name)
  return otherSignature || [signature, when, unless].some((source) => source?.[place] === name)
}

/** Of a repeated field that the message names, the first is signed, and many frameworks take the last. */
function* unsignedInForm(scheme: Scheme, fields: Fields): Generator<string> {
  const seen = new Set<string>()
  for (const { name } of fields.formDocument.entries().slice(0, MAX_VISITED)) {
    if (isSyntax(scheme, 'form', name) || isSelected(scheme, 'form', name)) continue
    if (!isSigned(scheme, 'form', name)) yield name
    else if (seen.has(name)) yield `a second ${name}`
    seen.add(name)
  }
}

/** An object is named as a whole, unless something in it is signed. */
function* unsignedInJson(scheme: Scheme, fields: Fields, parent: string[] = []): Generator<string> {
  const { path: root } = scheme.fields ?? {}
  const known = [...namedIn(scheme, 'json'), scheme.signature.json, root && `${root}.`]
  for (const key of fields.document.keys(parent).slice(0, MAX_VISITED)) {
    const steps = [...parent, key]
    const path = steps.join('.')
    if (isSyntax(scheme, 'json', path) || isSigned(scheme, 'json', path)) continue
    if (known.some((name) => name?.startsWith(`${path}.`))) yield* unsignedInJson(scheme, fields, steps)
    else yield path
  }
}

function listUnsigned(scheme: Scheme, fields: Fields): string[] {
  const names = new Set<string>()
  for (const name of fields.document.isValid
    ? unsignedInJson(scheme, fields)
    : unsignedInForm(scheme, fields)) {
    if (names.size === MAX_NAMED) return [...names, 'and more']
    names.add(clip(name, 40))
  }
  return [...names]
}

/** Such as "status (transaction_status)". */
function listUnsignedPayment(provider: Provider, scheme: Scheme, fields: Fields): string[] {
  const payment = paymentFieldsOf(provider, fields)
  const itemRoot = scheme.items === undefined ? '' : `${scheme.items.replace('*', '0')}.`
  return (['amount', 'currency', 'status'] as const).flatMap((what) => {
    const template = payment[what]?.find((one) => renderText(one, fields) !== null)
    const unsigned = placeholdersOf(template ?? '').find(
      ({ field, name }) =>
        (field === 'json' || field === 'form') && !isSigned(scheme, field, name.replace(itemRoot, '')),
    )
    return unsigned ? `the ${what} (${unsigned.name})` : []
  })
}

/** What a signature of some of the body's fields leaves open. */
export function partlySignedChecks(provider: Provider, scheme: Scheme, fields: Fields): Check[] {
  const named = signedPlaceholders(scheme).filter(({ field }) => field === 'json' || field === 'form')
  const signed = named.map(({ name }) => name).join(', ')
  const payment = listUnsignedPayment(provider, scheme, fields).join(' and ')
  const checks: Check[] = payment ? [{ code: 'payment_not_signed', fields: payment }] : []
  if (scheme.items !== undefined) return [...checks, { code: 'body_partly_signed', fields: signed }]
  const unsigned = listUnsigned(scheme, fields).join(', ')
  return unsigned ? [...checks, { code: 'body_partly_signed', fields: signed, unsigned }] : checks
}
