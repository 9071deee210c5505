import type { Scheme } from '../scheme/scheme'
import { placeOf, PLACES, splitName, type Place } from '../scheme/source'
import { placeholdersOf } from '../scheme/template'
import type { SampleContent, SampleSeed } from './provider'

type Tree = Record<string, unknown>

const MAX_INDEX = 99
const isIndex = (step = ''): boolean => /^\d+$/.test(step) && Number(step) <= MAX_INDEX
/** Without a prototype, so that a path such as `__proto__.x` is only data. */
const nodeFor = (step?: string): Tree => (isIndex(step) ? [] : Object.create(null)) as Tree

function setPath(root: Tree, steps: string[], value: string): void {
  let node = root
  for (const [index, step] of steps.entries()) {
    if (Array.isArray(node) && !isIndex(step)) return
    if (index === steps.length - 1) node[step] = value
    else if (typeof node[step] !== 'object') node[step] = nodeFor(steps[index + 1])
    node = node[step] as Tree
  }
}

/** Replaces the names that have an arrow by their outer name, which then holds JSON. */
function foldInner(values: Map<string, string>, place: Place): void {
  const trees = new Map<string, Tree>()
  for (const [name, value] of values) {
    const { outer, inner } = splitName(name)
    if (inner === undefined) continue
    values.delete(name)
    trees.set(outer, trees.get(outer) ?? nodeFor())
    setPath(trees.get(outer) ?? {}, inner.split('.'), value)
  }
  for (const [name, tree] of trees)
    values.set(name, Buffer.from(JSON.stringify(tree)).toString(place === 'json' ? 'utf8' : 'base64'))
}

/** A request that has a value wherever the scheme reads one. */
export function customSample(scheme: Scheme, { event, uuid, iso, token }: SampleSeed): SampleContent {
  const values: Record<Place, Map<string, string>> = {
    header: new Map(),
    json: new Map(),
    form: new Map(),
    query: new Map(),
  }
  const { when, fields: selection, cipher, signature } = scheme
  const itemPath = scheme.items ? `${scheme.items.replace('*', '0')}.` : ''
  const fill = (template: string | undefined, value: () => string, jsonRoot = ''): void => {
    for (const { field, name } of placeholdersOf(template ?? '')) {
      if (field in values) values[field as Place].set(field === 'json' ? jsonRoot + name : name, value())
    }
  }
  const guard = when && placeOf(when)
  if (guard) values[guard].set(when[guard] ?? '', token(16))
  fill(scheme.message, () => token(16), itemPath)
  fill(scheme.key?.derive?.of?.[0], () => token(12), itemPath)
  fill(scheme.eventId, () => uuid)
  fill(scheme.eventType, () => event)
  if (guard && when.equals !== undefined) values[guard].set(when[guard] ?? '', when.equals)
  if (selection && !selection.listedIn) {
    const root = selection.from === 'json' ? itemPath + (selection.path ? `${selection.path}.` : '') : ''
    values[selection.from].set(`${root}${selection.prefix ?? ''}reference`, token(12))
  }
  if (cipher?.keyOption) values.json.set(`${cipher.json}.reference`, token(12))
  for (const place of PLACES) foldInner(values[place], place)

  const rest = { headers: Object.fromEntries(values.header), query: Object.fromEntries(values.query) }
  const usual = { id: uuid, type: event, created_at: iso, amount: '49.90', currency: 'EUR' }
  const isForm =
    values.form.size > 0 ||
    signature.form !== undefined ||
    scheme.timestamp?.form !== undefined ||
    placeholdersOf(scheme.message).some(({ field }) => field === 'sortedForm')
  if (isForm) return { ...rest, body: new URLSearchParams({ ...usual, ...Object.fromEntries(values.form) }) }

  const body = nodeFor([...values.json.keys()][0]?.split('.')[0])
  for (const [path, value] of [...Object.entries(usual), ...values.json])
    setPath(body, path.split('.'), value)
  return { ...rest, body }
}
