import { toBytes, toByteText } from '../text/byte-text'

export interface Respelling {
  body: Uint8Array
  /** Completes "The body was signed …". */
  words: string
}

/** What a body may have been before a clipboard or an editor changed its line ends or its last newline. */
export function respellBody(body: Uint8Array): Respelling[] {
  const given = toByteText(body)
  const unix = given.replaceAll('\r\n', '\n')
  const found = new Map([[given, '']])
  for (const [text, ends] of [
    [given, ''],
    [unix.replaceAll('\n', '\r\n'), 'with CRLF line ends'],
    [unix, 'with LF line ends'],
  ] as const) {
    let end = text.length
    while (end > 0 && '\r\n'.includes(text.charAt(end - 1))) end--
    const bare = text.slice(0, end)
    const endings = [
      [text, ''],
      [bare, 'without a newline at its end'],
      [`${bare}\n`, 'with one LF at its end'],
      [`${bare}\r\n`, 'with one CRLF at its end'],
    ] as const
    for (const [spelling, ending] of endings) {
      if (!found.has(spelling)) found.set(spelling, [ends, ending].filter(Boolean).join(' and '))
    }
  }
  return [...found].slice(1).map(([text, words]) => ({ body: toBytes(text), words }))
}
