/** The addresses in a pasted list: one a line, or apart by commas or spaces, with `#` comments, or a JSON array. */
export function readAddresses(text: string): string[] {
  return [...new Set(text.replace(/#.*/g, '').match(/[^\s,;"'[\]]+/g) ?? [])]
}
