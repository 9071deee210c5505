/** `*` stands for any text. No regular expression, since the sender chooses the event type. */
function matches(pattern: string, eventType: string): boolean {
  const [first = '', ...rest] = pattern.split('*')
  const last = rest.pop()
  if (last === undefined) return eventType === first
  let at = first.length
  for (const part of rest) {
    const found = eventType.indexOf(part, at)
    if (found < 0) return false
    at = found + part.length
  }
  return eventType.startsWith(first) && eventType.slice(at).endsWith(last)
}

/** Whether one of the patterns takes this event type, in any case. No patterns take every type. */
export function takesEventType(patterns: readonly string[], eventType: string | null): boolean {
  const lowerType = eventType?.toLowerCase() ?? ''
  return patterns.length === 0 || patterns.some((pattern) => matches(pattern.toLowerCase(), lowerType))
}
