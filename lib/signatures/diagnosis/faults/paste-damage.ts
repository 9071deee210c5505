/** A way to undo one sort of paste damage, with the words for that damage. */
type Repair = [damage: string, undo: (text: string) => string]

const ENTITIES: Record<string, string> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  nbsp: ' ',
  sol: '/',
  plus: '+',
  equals: '=',
}
const CONTROLS: Record<string, string> = { n: '\n', r: '\r', t: '\t' }
const MAX_REPAIRS = 4
const MAX_RESULTS = 80

const fromCode = (digits: string, radix: number): string => String.fromCharCode(parseInt(digits, radix))
const without = (pattern: RegExp) => (text: string) => text.replace(pattern, '')

export function unescapeHtml(text: string): string {
  return text.replace(
    /&(?:#x([\da-f]+)|#(\d+)|([a-z]+));/gi,
    (whole, hex?: string, decimal?: string, name: string = '') => {
      if (hex ?? decimal) return hex ? fromCode(hex, 16) : fromCode(decimal ?? '', 10)
      return Object.hasOwn(ENTITIES, name) ? (ENTITIES[name] ?? whole) : whole
    },
  )
}

const unescapeJson = (text: string): string =>
  text.replace(
    /\\(?:u([\da-f]{4})|x([\da-f]{2})|(["\\/nrt]))/gi,
    (_, wide?: string, narrow?: string, letter?: string) =>
      letter ? (CONTROLS[letter] ?? letter) : fromCode(wide ?? narrow ?? '', 16),
  )

function unescapeUrl(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

const REPAIRS: Repair[] = [
  ['a line break at its end', without(/[\r\n]+$/)],
  ['whitespace at its end', (text) => text.trimEnd()],
  ['whitespace at its start', (text) => text.replace(/^[^\S\ufeff]+/, '')],
  [
    'an invisible character',
    without(/(?![\t\r\n])[\p{Cf}\p{Cc}\p{Default_Ignorable_Code_Point}\u2800\ufffd]|ï»¿|Â(?=\u00a0)|â€‹/gu),
  ],
  [
    'quotes around it',
    (text) => /^(?:[bur]?\\?["'`“”‘’„«<([{])(.+?)\\?["'`“”‘’»>)\]}]$/s.exec(text)?.[1] ?? text,
  ],
  [
    'the NAME= of its settings line',
    without(
      /^(?:(?:export|set|ENV|const|let|var|-)\s+|\$env:|\$)?["']?[a-z_][\w.-]*["']?\s*(?:=>?|:)\s*(?=[^=\s])/i,
    ),
  ],
  ['whitespace inside it', (text) => text.replace(/(?<=\S)\s+(?=\S)/g, '')],
  ['a line break inside it', (text) => text.replace(/(?<=\S)\\?[\r\n]+[ \t]*(?=\S)/g, '')],
  ['a written-out \\n at its end', without(/(?:\\+[nrt]|`[nr]|\^M|%0[AD])+$/i)],
  ['HTML escapes', unescapeHtml],
  ['JSON escapes', unescapeJson],
  ['shell escapes', (text) => text.replace(/'\\''|'"'"'/g, "'").replace(/\\(\W)/g, '$1')],
  ['URL escapes', unescapeUrl],
  ['doubled characters from escaping', (text) => text.replace(/([$%'"])\1/g, '$1')],
  ['a stray quote', without(/^["'`“‘]|["'`”’]$/)],
  ['punctuation at its end', without(/[,;.%\\]$/)],
  ['a comment after it', without(/\s+(?:#|\/\/).*$/s)],
  ['a second line', without(/(?<=\S)[\r\n]+\S.*$/s)],
  ['a label before it', without(/^(?:(?:Bearer|Basic|Token)\s+|[a-z]+(?: [a-z]+){1,3}:\s*|[=:]\s*)/i)],
  ['spaces for its plus signs', (text) => text.replaceAll(' ', '+')],
  ['no-break spaces', (text) => text.replace(/(?<=\S)[\u00a0\u202f](?=\S)/g, ' ')],
  [
    'typographic dashes or quotes',
    (text) =>
      text
        .replace(/[‐‑–−]/g, '-')
        .replaceAll('—', '--')
        .replace(/[‘’]/g, "'")
        .replace(/[“”]/g, '"'),
  ],
  [
    'letters garbled by a wrong charset',
    (text) => (/[Â-ô][\x80-\xbf]/.test(text) ? Buffer.from(text, 'latin1').toString() : text),
  ],
  ['a second copy after it', (text) => /^(.{8,}?)\s*\1$/s.exec(text)?.[1] ?? text],
]

export interface Repaired {
  secret: string
  damages: string[]
}

/** What a secret may have been before it was pasted: fewest repairs first, and never empty. */
export function repairsOf(secret: string): Repaired[] {
  const found: Repaired[] = [{ secret, damages: [] }]
  const seen = new Set([secret, ''])
  for (const { secret: text, damages } of found) {
    if (damages.length === MAX_REPAIRS || found.length > MAX_RESULTS || text.length > 8192) break
    for (const [damage, undo] of REPAIRS) {
      const repaired = undo(text)
      if (!seen.has(repaired)) found.push({ secret: repaired, damages: [...damages, damage] })
      seen.add(repaired)
    }
  }
  return found.slice(1)
}

/** The secret without the damage that no real secret has: outer whitespace, invisible characters and quotes. */
export const tidy = (secret: string): string =>
  secret
    .replace(/\p{Cf}/gu, '')
    .trim()
    .replace(/^(["'])(.+)\1$/s, '$2')
