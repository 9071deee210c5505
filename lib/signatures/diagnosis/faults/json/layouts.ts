import type { Json, JsonNode } from './parse-json'
import {
  ANY,
  GO,
  GSON,
  JACKSON,
  JS,
  JSONB,
  mergeAlike,
  NEWTONSOFT,
  PHP,
  PYTHON,
  TEXT_JSON,
  type Style,
} from './style'
import { layOut, type Layout } from './write-json'

const DOT_NET = TEXT_JSON | NEWTONSOFT

const oneLine = (comma: string, colon: string): Layout => ({ comma, colon, newline: '', indent: '' })
const indented = (indent: string, more: Partial<Layout> = {}): Layout => ({
  comma: ',',
  colon: ': ',
  newline: '\n',
  indent,
  ...more,
})
const jackson = (newline: string): Layout =>
  indented('  ', { colon: ' : ', hollow: ' ', hasInlineArrays: true, newline })
const spaces = (count: number): string => ' '.repeat(count)

const LAYOUTS: [cost: number, words: string, writers: number, layout: Layout][] = [
  [1, 'without whitespace', ANY & ~JSONB, oneLine(',', ':')],
  [1, 'indented by 2 spaces', JS | PYTHON | GO | GSON | DOT_NET, indented('  ')],
  [1, 'with a space after each comma and colon (as Python writes it)', PYTHON | JSONB, oneLine(', ', ': ')],
  [1, 'indented by 4 spaces', JS | PYTHON | PHP | GO, indented(spaces(4))],
  [2, 'indented by tabs', JS | PYTHON | GO, indented('\t')],
  [
    2,
    'indented by 2 spaces with CRLF line ends (as .NET writes it on Windows)',
    DOT_NET,
    indented('  ', { newline: '\r\n' }),
  ],
  [2, 'indented as Jackson does it', JACKSON, jackson('\n')],
  [3, 'with a space after each colon', PYTHON, oneLine(',', ': ')],
  [3, 'with a space after each comma', PYTHON, oneLine(', ', ':')],
  [3, 'indented by 1 space', JS | PYTHON | GO, indented(' ')],
  [3, 'indented by 3 spaces', JS | PYTHON, indented(spaces(3))],
  [4, 'indented as Jackson does it on Windows', JACKSON, jackson('\r\n')],
  [4, 'indented by 4 spaces with CRLF line ends', DOT_NET, indented(spaces(4), { newline: '\r\n' })],
  [4, 'indented by 8 spaces', JS | PYTHON, indented(spaces(8))],
  [4, 'on separate lines without indent', PYTHON | GO, indented('')],
  [4, 'indented by 2 spaces, with a space before each colon', JACKSON, indented('  ', { colon: ' : ' })],
  [5, 'with a space around each colon', PYTHON, oneLine(', ', ' : ')],
  [5, 'with a space around each colon', PYTHON, oneLine(',', ' : ')],
  [5, 'with a space around each comma and colon', PYTHON, oneLine(' , ', ' : ')],
  [5, 'indented by tabs with CRLF line ends', 0, indented('\t', { newline: '\r\n' })],
  [5, 'on one line, with a space inside each bracket', 0, indented('', { newline: ' ' })],
  ...[5, 6, 7, 10].map((count): [number, string, number, Layout] => [
    6,
    `indented by ${count} spaces`,
    JS | PYTHON,
    indented(spaces(count)),
  ]),
  ...['  ', spaces(4), '\t', ' ', spaces(3)].flatMap((indent, rank) => {
    const words = indent === '\t' ? 'indented by tabs' : `indented by ${indent.length}`
    const row = (more: string, layout: Partial<Layout>): [number, string, number, Layout] => [
      rank < 2 ? 5 : 7,
      `${words}, ${more}`,
      PYTHON,
      indented(indent, layout),
    ]
    return [
      row('with a space after each comma (as Python 2 writes it)', { comma: ', ' }),
      row('with no space after a colon', { colon: ':' }),
      row('with a space before each colon', { colon: ' : ' }),
    ]
  }),
]

const SAMPLE_VALUES = 8

/** The first few values of each container, which tell layouts apart as well as all of them do. */
function startOf(node: JsonNode): JsonNode {
  if (typeof node === 'number') return node
  return { keys: node.keys, values: node.values.slice(0, SAMPLE_VALUES).map(startOf) }
}

/** The body's own layout first. Its value is null if it is none of the known ones. */
export function layoutsOf({ root, gaps }: Json, maxCost: number): Style<Layout | null>[] {
  const own = gaps.join('0')
  const known = LAYOUTS.filter(([cost]) => cost <= maxCost).map(([cost, words, writers, value]) => ({
    cost,
    words,
    writers,
    value,
  }))
  const sample = startOf(root)
  const texts = new Map(known.map(({ value }) => [value, layOut(sample, value)]))
  const isOwn = (layout: Layout): boolean =>
    texts.get(layout)?.split('0', 1)[0] === gaps[0] && layOut(root, layout) === own
  const value = known.find((style) => isOwn(style.value))?.value ?? null
  return mergeAlike<Layout | null>(
    [{ cost: 0, words: '', writers: 0, value }, ...known],
    (style) => (style.value && texts.get(style.value)) ?? 'unknown',
  )
}
