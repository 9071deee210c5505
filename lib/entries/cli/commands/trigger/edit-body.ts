import { isUtf8 } from 'node:buffer'
import { applyEdits, findNodeAtLocation, type JSONPath, modify, type Node, parseTree } from 'jsonc-parser'
import { usageError } from '../../output/exit'

/** A null value removes the field. */
export interface Edit {
  path: string
  value: string | null
  isJson?: boolean
}

const LITERALS: Partial<Record<Node['type'], RegExp>> = {
  number: /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i,
  boolean: /^(true|false)$/,
}
/** Stands for the value while it is placed, since the editor would round a number. */
const PLACEHOLDER = '\0slot\0'

function isJsonText(text: string): boolean {
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}

export function parseEdit(given: string): Edit {
  const [, path, colon, value] = /^([^=]+?)(:?)=(.*)$/s.exec(given) ?? []
  if (path === undefined || value === undefined) throw usageError(`Write --set ${given}=value.`)
  if (colon && !isJsonText(value))
    throw usageError(`The value of ${path} is not JSON. Write ${path}=… for text.`)
  return { path, value, isJson: colon === ':' }
}

/** Takes `items.0.id` and `items[0].id`. A number is an index only in an array. */
function locate(root: Node, path: string): JSONPath {
  const steps: JSONPath = []
  for (const step of path
    .replace(/\[(\d+)\]/g, '.$1')
    .replace(/^\./, '')
    .split('.')) {
    const parent = findNodeAtLocation(root, steps)
    if (parent?.type === 'array' && /^\d+$/.test(step) && Number(step) <= (parent.children?.length ?? 0))
      steps.push(Number(step))
    else if (step && (!parent || parent.type === 'object')) steps.push(step)
    else {
      const hint =
        parent?.type === 'string' ? ` If that text holds JSON, write ${steps.join('.')}->${step}.` : ''
      throw usageError(`The body has no place for ${path}.${hint}`)
    }
  }
  return steps
}

function editJson(text: string, { path, value, isJson }: Edit, note: (text: string) => void): string {
  const root = isJsonText(text) ? parseTree(text) : undefined
  if (!root) throw usageError(`The body is neither JSON nor a form, so ${path} cannot be changed.`)
  const [outer = '', inner] = path.split(/->(.*)/s)
  const steps = locate(root, outer)
  const node = findNodeAtLocation(root, steps)
  if (!node && (value === null || inner)) throw usageError(`The body has no field ${outer}.`)
  if (!node) note(`The body had no field ${path}, so it was added.`)
  if (inner)
    return editJson(
      text,
      { path: outer, value: editJson(String(node?.value), { path: inner, value, isJson }, note) },
      note,
    )
  if (value === null) return applyEdits(text, modify(text, steps, undefined, {}))
  const written = isJson || (node && LITERALS[node.type]?.test(value)) ? value : JSON.stringify(value)
  return applyEdits(text, modify(text, steps, PLACEHOLDER, {})).replace(
    JSON.stringify(PLACEHOLDER),
    () => written,
  )
}

function editForm(text: string, { path, value }: Edit): string {
  const pairs = text.split('&')
  const index = pairs.findIndex((pair) => new URLSearchParams(pair).has(path))
  if (index < 0 && value === null) throw usageError(`The body has no field ${path}.`)
  const written = value === null ? [] : [new URLSearchParams([[path, value]]).toString()]
  return pairs.toSpliced(index < 0 ? pairs.length : index, 1, ...written).join('&')
}

/** Changes the named fields of a JSON or form body, and keeps every other byte. */
export function editBody(body: Buffer, edits: Edit[], note: (text: string) => void): Buffer {
  if (edits.length === 0) return body
  if (!isUtf8(body))
    throw usageError('The body is not UTF-8, so its fields cannot be changed. Save it as UTF-8.')
  const isForm = /^[\w.%[\]-]+=/.test(body.toString())
  return Buffer.from(
    edits.reduce(
      (text, edit) => (isForm ? editForm(text, edit) : editJson(text, edit, note)),
      body.toString(),
    ),
  )
}
