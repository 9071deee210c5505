import type { Scalar } from './value'

export const MAX_DEPTH = 100
export const MAX_VALUES = 1_000_000

/** A place in a text. Patterns are sticky, and either consume what they scan or have a bounded length. */
export class Cursor {
  position = 0
  valuesLeft = MAX_VALUES
  /** The literal at hand cannot be read further. What was read of it stands, so nothing is read twice. */
  isBroken = false

  constructor(readonly text: string) {}

  get isAtEnd(): boolean {
    return this.position >= this.text.length
  }

  peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position
    return pattern.exec(this.text)
  }

  take(pattern: RegExp): RegExpExecArray | null {
    const found = this.peek(pattern)
    if (found) this.position += found[0].length
    return found
  }

  skipBlanks(): string {
    return this.take(/[ \t\r\n]*/y)?.[0] ?? ''
  }

  /** Counts one more value against the limits. */
  hasRoom(depth: number): boolean {
    return depth <= MAX_DEPTH && this.valuesLeft-- > 0
  }

  breakOff(): Scalar {
    this.isBroken = true
    return { kind: 'cut', text: '' }
  }
}
