import { createScanner } from 'jsonc-parser'

/** Bounds the time that one number can cost. Ids and amounts stand long before this. */
const MAX_SCANNED_CHARACTERS = 512 * 1024

/** Finds a number as it was written. Iterative, since the sender chooses the depth. */
function findNumberText(text: string, steps: string[], value: number): string | undefined {
  const scanner = createScanner(text, true)
  const path: (string | number)[] = []
  const end = Math.min(text.length, MAX_SCANNED_CHARACTERS)
  let expectsKey = false
  for (scanner.scan(); scanner.getTokenOffset() < end; scanner.scan()) {
    const first = text[scanner.getTokenOffset()]
    const last = path.length - 1
    const step = path[last]
    if (first === '{' || first === '[') path.push(first === '{' ? '' : 0)
    else if (first === '}' || first === ']') path.pop()
    else if (first === ',' && typeof step === 'number') path[last] = step + 1
    else if (first === '"' && expectsKey) path[last] = scanner.getTokenValue()
    else if (first !== '"' && first !== ':' && path.length === steps.length) {
      const written = text.slice(scanner.getTokenOffset(), scanner.getPosition())
      if (Number(written) === value && steps.every((one, index) => one === String(path[index])))
        return written
    }
    expectsKey = first === '{' || (first === ',' && typeof step === 'string')
  }
  // Better no value than a rounded one.
  return Number.isSafeInteger(value) ? String(value) : undefined
}

/** A JSON body, parsed once, whose values are read as the text that was sent. */
export class JsonDocument {
  private readonly source: string
  private readonly root: unknown

  constructor(bytes: Buffer) {
    const start = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0
    this.source = bytes.toString('utf8', start)
    try {
      this.root = /^\s*[[{]/.test(this.source) ? JSON.parse(this.source) : undefined
    } catch {
      this.root = undefined
    }
  }

  get isValid(): boolean {
    return this.root !== undefined
  }

  value(steps: string[]): unknown {
    let node = this.root
    for (const step of steps) {
      if (typeof node !== 'object' || node === null || !Object.hasOwn(node, step)) return undefined
      if (step === 'length' && Array.isArray(node)) return undefined
      node = (node as Record<string, unknown>)[step]
    }
    return node
  }

  /** A string, number or boolean as text. `4000.0` and integers beyond 2^53 stay as they are. */
  text(steps: string[]): string | undefined {
    const value = this.value(steps)
    if (typeof value === 'string') return value
    if (typeof value === 'number') return findNumberText(this.source, steps, value)
    return typeof value === 'boolean' ? String(value) : undefined
  }
}
