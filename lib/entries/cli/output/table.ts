import stringWidth from 'string-width'
import { inert, type Piece, print, styled, textOf } from './terminal'

const widthOf = (piece: Piece): number => stringWidth(inert(textOf(piece)))

export function printTable(headings: string[], rows: Piece[][]): void {
  const all = [headings.map((heading) => styled('bold', heading)), ...rows]
  const widths = headings.map((_, column) =>
    all.reduce((most, row) => Math.max(most, widthOf(row[column] ?? '')), 0),
  )
  for (const row of all)
    print(...row.flatMap((cell, column) => [cell, ' '.repeat((widths[column] ?? 0) - widthOf(cell) + 2)]))
}
