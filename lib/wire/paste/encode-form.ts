const escapeByte = (byte: string): string =>
  `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`

/** Escapes a form's name or value as curl, Go, Python and Ruby do. */
export function encodeFormText(byteText: string): string {
  return byteText.replace(/[^\w.~ -]/g, escapeByte).replaceAll(' ', '+')
}

export function encodeForm(pairs: [name: string, value: string][]): string {
  return pairs.map((pair) => pair.map(encodeFormText).join('=')).join('&')
}
