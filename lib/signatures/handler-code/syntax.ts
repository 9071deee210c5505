const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }

export function indent(lines: string[], unit: string): string[] {
  return lines.flatMap((line) => line.split('\n')).map((line) => line && unit + line)
}

export function block(head: string, lines: string[], unit: string): string[] {
  return [`${head} {`, ...indent(lines, unit), '}']
}

export function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)
}

export function hex(value: number, digits: number): string {
  return value.toString(16).padStart(digits, '0')
}

/** A string literal in printable ASCII. `specials` get a backslash; the first of them is the quote. */
export function quote(text: string, specials: string, escape: (codePoint: number) => string): string {
  // The round trip replaces a lone surrogate, as signing does.
  const characters = [...Buffer.from(text).toString()].map((character) => {
    if (character === '\\' || specials.includes(character)) return `\\${character}`
    if (character >= ' ' && character <= '~') return character
    return SHORT_ESCAPES[character] ?? escape(character.codePointAt(0) ?? 0)
  })
  return specials.charAt(0) + characters.join('') + specials.charAt(0)
}

/** The parts that are there, with a blank line between them. */
export function paragraphs(...parts: (string | string[])[]): string {
  const texts = parts.map((part) => [part].flat().join('\n')).filter(Boolean)
  return `${texts.join('\n\n')}\n`
}
