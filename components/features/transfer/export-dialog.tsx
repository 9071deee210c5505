'use client'

import { Download } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { useApi } from '@/components/api/use-api'
import { FilterChips } from '@/components/shared/filter/filter-chips'
import type { Scope } from '@/components/shared/filter/list-query'
import {
  Button,
  Dialog,
  download,
  ErrorNote,
  formatBytes,
  formatCount,
  Progress,
  Segmented,
  toast,
} from '@/components/ui'
import { useAbort } from '@/components/ui/use-abort'
import { useAction } from '@/components/ui/use-action'
import { BULK_FORMATS, type BulkFormat } from '@/lib/contract/transfer'
import { type ExportProgress, fetchExport } from './fetch-export'

const ABOUT: Record<BulkFormat, string> = {
  ndjson:
    'One delivery to a line, with every byte of its headers and body. For scripts, and for importing again.',
  har: 'Requests and replies, for browsers’ developer tools and HTTP clients. It can be imported again.',
  csv: 'A row for each delivery, with its verdict, event and payment, for a spreadsheet. No headers or bodies.',
}

export function ExportDialog({ scope, onClose }: { scope: Scope; onClose: () => void }): ReactNode {
  const [format, setFormat] = useState<BulkFormat>('ndjson')
  const [progress, setProgress] = useState<ExportProgress>()
  const counted = useApi('/deliveries/count', 'filter' in scope ? { query: scope.filter } : null)
  const count = 'ids' in scope ? scope.ids.length : counted.data?.count
  const { newSignal } = useAbort()
  const save = useAction(async () => {
    setProgress(undefined)
    const { name, file } = await fetchExport({ format, ...scope }, newSignal(), setProgress)
    download(name, file)
    toast.success(`Exported ${formatBytes(file.size)}`)
    onClose()
  })

  return (
    <Dialog
      open
      onOpenChange={onClose}
      title={`Export ${count === undefined ? 'deliveries' : formatCount(count, 'delivery')}`}
      description="Oldest first. A header that is itself a secret is left out; nothing else is masked."
      onSubmit={() => !save.pending && save.run()}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button
            type="submit"
            variant="primary"
            icon={Download}
            pending={save.pending}
            disabled={count === 0}
          >
            Export
          </Button>
        </>
      }
    >
      {'filter' in scope && <FilterChips filter={scope.filter} />}
      <div className="flex flex-col gap-2">
        <Segmented
          label="Format"
          value={format}
          onChange={setFormat}
          options={BULK_FORMATS.map((value) => ({
            value,
            label: value.toUpperCase(),
            disabled: save.pending,
          }))}
        />
        <p className="text-muted">{ABOUT[format]}</p>
      </div>
      {save.pending && (
        <div className="flex flex-col gap-1.5">
          <Progress label="Exporting" value={progress?.done} max={progress?.total} />
          <p className="text-xs text-muted tabular-nums">
            {progress
              ? `${formatCount(progress.done)} of ${formatCount(progress.total)}, ${formatBytes(progress.sizeBytes)}`
              : 'Starting…'}
          </p>
        </div>
      )}
      <ErrorNote error={save.error ?? counted.error} />
    </Dialog>
  )
}
