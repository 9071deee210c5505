import clsx from 'clsx'
import type { ReactNode } from 'react'

export interface Difference {
  name: ReactNode
  /** In words, since colour is not enough. Absent for a row that is the same. */
  kind?: string
  a?: ReactNode
  b?: ReactNode
}

const CELL = 'px-4 py-1.5 align-top wrap-anywhere whitespace-pre-wrap max-sm:block'

/** Both sides have one tint, since red and green would read as verdicts. */
function Side({
  side,
  differs,
  children,
}: {
  side: string
  differs: boolean
  children: ReactNode
}): ReactNode {
  return (
    <td
      data-side={side}
      className={clsx(
        CELL,
        'sm:border-l max-sm:before:mr-2 max-sm:before:text-muted max-sm:before:content-[attr(data-side)]',
        children !== undefined && differs && 'bg-warn-soft/60',
      )}
    >
      {children ?? <span className="font-sans text-muted">—</span>}
    </td>
  )
}

/** Rows of A beside B; on a phone, one below the other. */
export function DifferenceTable({ heading, rows }: { heading: string; rows: Difference[] }): ReactNode {
  return (
    <table className="w-full table-fixed text-left text-xs leading-5 max-sm:block">
      <thead className="max-sm:sr-only">
        <tr className="text-muted *:px-4 *:py-1.5 *:font-medium">
          <th scope="col" className="w-[28%]">
            {heading}
          </th>
          <th scope="col">A</th>
          <th scope="col">B</th>
        </tr>
      </thead>
      <tbody className="font-mono max-sm:block">
        {rows.map(({ name, kind, a, b }, index) => (
          <tr key={index} className="border-t max-sm:block max-sm:first:border-t-0">
            <th scope="row" className={clsx(CELL, 'font-normal')}>
              <span className="flex flex-wrap justify-between gap-x-3">
                <span className="text-code-key">{name}</span>
                <span className="font-sans text-muted">{kind}</span>
              </span>
            </th>
            <Side side="A" differs={!!kind}>
              {a}
            </Side>
            <Side side="B" differs={!!kind}>
              {b}
            </Side>
          </tr>
        ))}
      </tbody>
    </table>
  )
}
