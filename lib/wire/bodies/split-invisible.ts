export interface TextPiece {
  text: string
  /** For a character that cannot be seen: what to draw in its place, and what it is called. */
  sign?: { label: string; name: string }
}

const SIGNS: Record<string, TextPiece['sign']> = {
  ' ': { label: '·', name: 'space' },
  '\t': { label: '→', name: 'tab' },
  '\n': { label: 'LF', name: 'line feed' },
  '\r': { label: 'CR', name: 'carriage return' },
  '\0': { label: 'NUL', name: 'null' },
  '\u00a0': { label: 'NBSP', name: 'no-break space' },
  '\u200b': { label: 'ZWSP', name: 'zero-width space' },
  '\ufeff': { label: 'BOM', name: 'byte-order mark' },
}

const EVERY_INVISIBLE = /([\p{Cc}\p{Cf}\p{Z}\p{Default_Ignorable_Code_Point}])/u
/** Controls, and the marks that reorder the text around them: left as they are, these would mislead. */
const MISLEADING = /((?![\t\n\r])[\p{Cc}\p{Bidi_Control}\u2028\u2029\ufeff])/u

function signFor(character: string): TextPiece['sign'] {
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`
  return SIGNS[character] ?? { label: code, name: `invisible character ${code}` }
}

/** Cuts text into visible runs and single invisible characters: all of them, or only those that mislead. */
export function splitInvisible(text: string, all: boolean): TextPiece[] {
  return text
    .split(all ? EVERY_INVISIBLE : MISLEADING)
    .map((piece, index) => (index % 2 ? { text: piece, sign: signFor(piece) } : { text: piece }))
    .filter((piece) => piece.text)
}
