const MAX_NESTING = 4
const CONTROLS: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }

export const unescapeJsonString = (text: string): string =>
  text.replace(/\\(?:u([\da-fA-F]{4})|(["\\/bfnrt]))/g, (_, hex: string | undefined, letter: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : (CONTROLS[letter] ?? letter),
  )

/** Resolves the escapes of every string, and of JSON inside strings. It does not parse, so a cut-off body works too. */
export function unescapeJson(text: string, depth = 1): string {
  if (depth > MAX_NESTING || !text.includes('\\') || !/^\s*[[{"]/.test(text)) return text
  return text.replace(/"((?:[^"\\]+|\\[^])*)"?/g, (whole, inner: string) =>
    inner.includes('\\') ? `"${unescapeJson(unescapeJsonString(inner), depth + 1)}"` : whole,
  )
}

export const unescapeXml = (text: string): string =>
  text.replace(
    /&(?:#(x[\da-f]{1,6}|\d{1,7})|(amp|lt|gt|quot|apos));/gi,
    (whole, number?: string, name: string = '') => {
      if (!number) return ENTITIES[name] ?? whole
      const code = Number(`0${number}`)
      return code <= 0x10ffff ? String.fromCodePoint(code) : whole
    },
  )

export const unescapePercent = (text: string): string =>
  text.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString())
