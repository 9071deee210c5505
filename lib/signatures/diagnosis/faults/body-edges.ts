import { defineBodyKind, PASTED_FIX } from './body-kind'

// prettier-ignore
const PADDINGS: [text: string, name: string, costAtEnd: number, costAtStart: number][] = [
  ['\n', 'a line feed', 1, 3], ['\r\n', 'a CRLF', 1, 4], [' ', 'a space', 2, 4], ['\n\n', 'two line feeds', 3, 6],
  ['\r', 'a carriage return', 3, 6], ['\t', 'a tab', 4, 5], ['\r\n\r\n', 'two CRLFs', 4, 6], ['\0', 'a zero byte', 4, 8],
  [' \n', 'a space and a line feed', 4, 7], ['  ', 'two spaces', 4, 5], ['\n ', 'a line feed and a space', 6, 6],
  ['   ', 'three spaces', 6, 6], ['    ', 'four spaces', 6, 6], ['\n\n\n', 'three line feeds', 6, 7],
]

const isBlank = (byte: number | undefined): boolean =>
  byte === 0 || byte === 32 || (byte !== undefined && byte >= 9 && byte <= 13)

function trim(body: Buffer, atStart: boolean, atEnd: boolean): Buffer {
  let start = 0
  let end = body.length
  while (atEnd && end > 0 && isBlank(body[end - 1])) end--
  while (atStart && start < end && isBlank(body[start])) start++
  return body.subarray(start, end)
}

const pad = (before: string, after: string) => (body: Buffer) =>
  Buffer.concat([Buffer.from(before), body, Buffer.from(after)])

export const bodyEdges = defineBodyKind({
  code: 'body_whitespace',
  step: 'edges',
  label: 'whitespace trimmed or added',
  fix: {
    app: 'Hash the raw bytes of the request. Do not trim them, and do not add a newline, as echo and println do.',
  },
  *generate({ start: { body }, input, subject }) {
    const fix = input.wasPasted && subject === 'request' ? PASTED_FIX : undefined
    const fault = (cost: number, words: string, edit: (body: Buffer) => Buffer) => ({
      cost,
      detail: `the body ${words}`,
      body: edit,
      fix,
    })
    const hasStart = isBlank(body[0])
    const hasEnd = isBlank(body.at(-1))
    if (hasEnd) {
      const what = /^\r?\n$/.test(body.toString('latin1', trim(body, false, true).length))
        ? 'line break'
        : 'whitespace'
      yield fault(1, `without its trailing ${what}`, (one) => trim(one, false, true))
      for (const count of [1, 2])
        yield fault(2, 'without a part of its trailing whitespace', (one) => one.subarray(0, -count))
      for (const [text, name] of PADDINGS.slice(0, 2))
        yield fault(2, `with ${name} in place of the whitespace at its end`, (one) =>
          pad('', text)(trim(one, false, true)),
        )
    }
    if (hasStart) yield fault(1, 'without its leading whitespace', (one) => trim(one, true, false))
    if (hasStart && hasEnd)
      yield fault(1, 'without its leading and trailing whitespace', (one) => trim(one, true, true))
    for (const [text, name, costAtEnd, costAtStart] of PADDINGS) {
      yield fault(costAtEnd, `with ${name} added at its end`, pad('', text))
      yield fault(costAtStart, `with ${name} added at its start`, pad(text, ''))
      for (const [after, other, cost] of PADDINGS) {
        const isUsual = cost <= 2 && (after === text || (text === ' ' && after === '\n'))
        yield fault(
          isUsual ? 4 : 8,
          `with ${name} added at its start and ${other} at its end`,
          pad(text, after),
        )
      }
    }
    for (const [first] of PADDINGS.slice(0, 6)) {
      for (const [second] of PADDINGS.slice(0, 10))
        yield fault(8, 'with whitespace added at its end', pad('', first + second))
    }
  },
})
