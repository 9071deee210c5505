import { inert, type Piece, print, styled, textOf } from './terminal'

/** A sender chooses ids and types, and one long value should not push every column aside. */
export const shorten = (text: string, length = 48): string =>
  text.length > length ? `${[...text].slice(0, length - 1).join('')}…` : text

const widthOf = (piece: Piece): number => [...inert(textOf(piece))].length

export function printTable(headings: string[], rows: Piece[][]): void {
  const all = [headings.map((heading) => styled('bold', heading)), ...rows]
  const widths = headings.map((_, column) =>
    all.reduce((most, row) => Math.max(most, widthOf(row[column] ?? '')), 0),
  )
  for (const row of all)
    print(...row.flatMap((cell, column) => [cell, ' '.repeat((widths[column] ?? 0) - widthOf(cell) + 2)]))
}
