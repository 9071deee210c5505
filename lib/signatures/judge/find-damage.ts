const DAMAGE: [RegExp, string][] = [
  [/^\s|\s$/, 'It starts or ends with a space or line break, which counts as part of the secret.'],
  [/\S[\r\n\t]\s*\S/, 'It has a line break or tab inside.'],
  [
    /(?![\r\n\t])[\p{Cf}\p{Cc}\u00a0]/u,
    'It holds an invisible character, which counts as part of the secret.',
  ],
  [/^\s*["'`“‘].*["'`”’]\s*$/s, 'It is wrapped in quotes, which count as part of the secret.'],
  [
    /^\s*(export\s+)?[A-Z][A-Z\d]*_[A-Z\d_]+\s*=\s*[^=\s]/,
    'It looks like a whole NAME=value line. Only the value belongs here.',
  ],
  [/\\[nr]$/, 'It ends in a written-out \\n or \\r.'],
  [/&(amp|lt|gt|quot|#\d+|#x[\da-f]+);/i, 'It holds an HTML escape such as &amp;.'],
  [/\*{4}|•|…/, 'It looks masked or cut short. Reveal the secret before copying it.'],
  [/^\$\{?[A-Z_]+\}?$|^<[\w -]+>$/, 'It looks like a placeholder, not a value.'],
]

/** Signs that a shared secret was damaged in pasting. They never quote it. */
export function findDamage(value: string): string[] {
  return DAMAGE.filter(([pattern]) => pattern.test(value)).map(([, text]) => text)
}
