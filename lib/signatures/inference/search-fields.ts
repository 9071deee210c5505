import { isUtf8 } from 'node:buffer'
import { Fields } from '../scheme/fields'
import { SMALL_JSON_BYTES } from '../scheme/json-document'
import type { Scheme } from '../scheme/scheme'
import { schemeSchema } from '../scheme/scheme-schema'
import { isSameSource, placeOf } from '../scheme/source'
import { allFieldsGroups } from './all-fields'
import { reproduces } from './alternatives'
import { chosenFieldsGroups, type Choosable } from './chosen-fields'
import type { DraftGroup } from './draft'
import type { Effort } from './effort'
import { fitsTemplate } from './field-values'
import { isAmongFields, type NamedValue, type Sighting } from './find-signatures'
import { messageParts, type Part } from './message-parts'
import type { Found, Search } from './search-schemes'
import { secretUses } from './secret-uses'

const MAX_SIGHTINGS = 4
const MAX_COST = 28
/** For a value that only looks like a digest, such as an id, and for a secret with blanks or quotes around it. */
const UNLIKELY_COST = 5
const MAX_PART_COST = 4

/** The signature's syntax as signing needs it. One signature often cannot tell base64's two alphabets apart. */
function syntaxOf({ syntax, text }: Sighting): Scheme['signature'] {
  if (syntax.encoding === 'hex') return /[A-F]/.test(text) ? { ...syntax, style: 'upperCase' } : syntax
  return /[+/_-]/.test(text) ? syntax : { ...syntax, anyAlphabet: true }
}

function toChoosable({ source, name, value }: NamedValue): Choosable {
  const placeholder = `{${placeOf(source)}:${name}}`
  // An empty JSON value can be null, which a required placeholder refuses.
  return { name, text: value, template: value ? placeholder : `[${placeholder}]` }
}

function partToChoosable({ template, bytes, timestamp }: Part): Choosable {
  return { name: template.replace(/^\{(\w+:)?|\}$/g, ''), template, text: bytes.toString(), timestamp }
}

/** The lists from which a sender may have chosen: the fields, and the request's other parts such as its body. */
function choosables({ values, fieldValues }: Search, fields: Fields, sighting: Sighting): Choosable[][] {
  const parts = messageParts(
    fields,
    values,
    false,
  )(sighting).filter(
    ({ cost, bytes }) => cost <= MAX_PART_COST && bytes.length <= SMALL_JSON_BYTES && isUtf8(bytes),
  )
  const own = [...fieldValues, ...values.filter((value) => value.source.query && fitsTemplate(value))]
    .filter(({ source }) => !isSameSource(source, sighting.syntax))
    .map(toChoosable)
  if (isAmongFields(sighting, fields.request)) return [own]
  const headers = parts.filter(
    ({ template, timestamp, cost }) => timestamp ?? (template.startsWith('{header') && cost < MAX_PART_COST),
  )
  const usual = parts.toSorted((one, other) => one.cost - other.cost).slice(0, 6)
  return [[...headers.map(partToChoosable), ...own], usual.map(partToChoosable)]
}

/** The groups of drafts for each signature and secret, listed by their cost. */
function* findTargets(search: Search, fields: Fields, effort: Effort) {
  for (const sighting of search.sightings.slice(0, MAX_SIGHTINGS)) {
    const ofAllFields: DraftGroup[] = []
    for (const group of allFieldsGroups(fields, sighting.syntax)) {
      if (effort.isSpent) return
      ofAllFields.push(group)
    }
    const lists = choosables(search, fields, sighting)
    for (const secret of search.secrets) {
      const groupsByCost: DraftGroup[][] = Array.from({ length: MAX_COST + 1 }, () => [])
      const isUnlikely = [!sighting.isNamed && search.sightings[0]?.isNamed, secret !== search.secrets.at(-1)]
      const more = isUnlikely.filter(Boolean).length * UNLIKELY_COST
      for (const group of [...ofAllFields, ...lists.flatMap((list) => [...chosenFieldsGroups(list, secret)])])
        groupsByCost[group.cost + more]?.push(group)
      yield { sighting, secret, groupsByCost, usesOf: secretUses(secret, sighting.bytes) }
    }
  }
}

/** Schemes over the request's fields, and plain hashes, that give its signature. The likeliest are tried first. */
export function* searchFields(search: Search, effort: Effort): Generator<Found> {
  const { request } = search
  const fields = new Fields(request)
  const targets = [...findTargets(search, fields, effort)]
  for (let cost = 0; cost <= MAX_COST; cost++) {
    for (const { sighting, secret, groupsByCost, usesOf } of targets) {
      for (const [groupCost, groups] of groupsByCost.slice(0, cost + 1).entries()) {
        for (const group of groups) {
          const uses = usesOf(group, cost - groupCost)
          for (const draft of uses.length > 0 ? group.drafts() : []) {
            for (const use of uses) {
              if (!effort.spend()) return
              if (!use.fits(draft.text)) continue
              const parts = draft.describe()
              const { data: scheme } = schemeSchema.safeParse({
                ...parts,
                ...use.describe(parts.message),
                signature: syntaxOf(sighting),
              })
              if (scheme && reproduces(scheme, fields, secret))
                yield { scheme, secret, request, signatureText: sighting.text }
            }
          }
        }
      }
    }
  }
}
