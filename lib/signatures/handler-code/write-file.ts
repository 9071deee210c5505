import type { Dialect, FunctionSpec } from './dialect'

/** Strings and comments, which hold the scheme's own text and must not pull in a function or an import. */
const NOT_CODE = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|^\s*(?:\/\/|#|\/\*\*).*/gm

const usedIn =
  (code: string) =>
  (pattern: string): boolean =>
    new RegExp(`(?<![\\w.$])${pattern}`).test(code.replace(NOT_CODE, ''))

/** The library's functions that the code calls, and those that they call. */
function neededFunctions({ library, definition }: Dialect, code: string): string[] {
  const all = library.trim().split('\n\n')
  const needed = new Set<string>()
  for (let size = -1; size < needed.size;) {
    size = needed.size
    const uses = usedIn([code, ...needed].join('\n'))
    for (const source of all) if (uses(`${definition.exec(source)?.[1]}\\(`)) needed.add(source)
  }
  return all.filter((source) => needed.has(source))
}

export function writeFile(
  dialect: Dialect,
  constants: Record<string, string>,
  specs: FunctionSpec[],
): string {
  const own = specs.map((spec) => dialect.define(spec).join('\n'))
  const functions = [...own, ...neededFunctions(dialect, own.join('\n'))].join('\n\n')
  const uses = usedIn(functions)
  const declared = Object.entries(constants).map(([name, value]) => dialect.constant(name, value))
  const lines = declared.filter(({ name }) => uses(`${name}\\b`)).map(({ line }) => line)
  return dialect.file(lines, functions, uses)
}
