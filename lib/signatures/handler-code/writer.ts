import type { Dialect, Operation } from './dialect'

export const DECODERS = {
  hex: 'fromHex',
  base64: 'fromBase64',
  base64url: 'fromBase64Url',
  text: 'utf8',
} as const

/** Collects the statements of one function. */
export class Writer {
  readonly lines: string[] = []
  private readonly declared = new Set<string>()

  constructor(readonly dialect: Dialect) {}

  call(operation: Operation, ...values: string[]): string {
    const { inline, functionName } = this.dialect
    const pattern = inline[operation] ?? `${functionName(operation)}(%*)`
    return pattern.replace(/%([\d*])/g, (_, place: string) =>
      place === '*' ? values.join(', ') : (values[Number(place) - 1] ?? ''),
    )
  }

  /** Declares a variable where it is first needed, since Go refuses an unused one. */
  keep(name: string, value: () => string): string {
    const variable = this.dialect.variable(name)
    if (!this.declared.has(name)) {
      const line = this.dialect.declare(variable, value())
      this.lines.push(line)
      this.declared.add(name)
    }
    return variable
  }

  comment(text: string): void {
    this.lines.push(`${this.dialect.words.comment} ${text}`)
  }

  return(value: string): void {
    this.lines.push(`return ${value}${this.dialect.words.end}`)
  }

  returnIf(condition: string, value = this.dialect.words.false): void {
    this.lines.push(...this.dialect.when(condition, [`return ${value}${this.dialect.words.end}`]))
  }
}
