import type { ReactNode } from 'react'
import { Callout, formatCount, Table, Td, VerdictBadge } from '@/components/ui'
import type { ImportNote, ImportView } from '@/lib/contract/transfer'
import { VERDICTS } from '@/lib/signatures/providers/verdict'

function Notes({ label, notes }: { label: string; notes: ImportNote[] }): ReactNode {
  if (notes.length === 0) return null
  return (
    <Table label={label} columns={['Where', label]} className="max-h-56 rounded-lg border">
      {notes.map(({ place, message }, at) => (
        <tr key={at} className="align-top">
          <Td className="w-px whitespace-nowrap tabular-nums">{place}</Td>
          <Td className="wrap-anywhere">{message}</Td>
        </tr>
      ))}
    </Table>
  )
}

export function ImportReport({ report }: { report: ImportView }): ReactNode {
  const { imported, skipped, verdicts, errors, warnings } = report
  const title = `Imported ${formatCount(imported, 'delivery')}${skipped > 0 ? `, skipped ${formatCount(skipped)}` : ''}`
  return (
    <>
      <Callout role="status" tone={imported === 0 ? 'danger' : skipped > 0 ? 'warn' : 'ok'} title={title}>
        <ul className="mt-1 flex flex-wrap gap-x-4 gap-y-1 empty:hidden">
          {VERDICTS.filter((verdict) => verdicts[verdict]).map((verdict) => (
            <li key={verdict} className="flex items-center gap-1.5 tabular-nums">
              <VerdictBadge verdict={verdict} /> {formatCount(verdicts[verdict] ?? 0)}
            </li>
          ))}
        </ul>
      </Callout>
      <Notes
        label={skipped > errors.length ? `Why the first ${errors.length} were skipped` : 'Why it was skipped'}
        notes={errors}
      />
      <Notes label="Imported with a warning" notes={warnings} />
    </>
  )
}
