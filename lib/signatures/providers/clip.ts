const MAX_LENGTH = 256

/** Makes a sender's text fit to store and index: bounded, without NUL, and without half a character. */
export function clip(text: string, maxLength = MAX_LENGTH): string {
  const short = text.length > maxLength ? `${text.slice(0, maxLength - 1)}…` : text
  return short.replace(/\0|\p{Surrogate}/gu, '\ufffd')
}
