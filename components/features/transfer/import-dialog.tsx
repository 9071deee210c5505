'use client'

import { Upload } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { api } from '@/components/api/client'
import { refresh, useApi } from '@/components/api/use-api'
import { useEndpoints } from '@/components/api/use-endpoints'
import { deliveriesUrl } from '@/components/shared/filter/list-query'
import {
  Button,
  ButtonLink,
  Dialog,
  ErrorNote,
  Field,
  formatBytes,
  formatCount,
  NamedOptions,
  Progress,
  Select,
} from '@/components/ui'
import { useFieldControl } from '@/components/ui/field'
import { useAction } from '@/components/ui/use-action'
import { MAX_IMPORT_BYTES } from '@/lib/contract/transfer'
import { ImportReport } from './import-report'

function FileInput({ onChange }: { onChange: (file: File | undefined) => void }): ReactNode {
  return (
    <input
      {...useFieldControl()}
      type="file"
      onChange={(event) => onChange(event.target.files?.[0])}
      className="w-full cursor-pointer rounded-lg border border-dashed border-line-strong bg-sunken p-4 file:mr-3 file:cursor-pointer file:rounded-md file:border file:border-line-strong file:bg-surface file:px-2.5 file:py-1 file:font-medium"
    />
  )
}

/** The server answers only at the end, so this counts what has been stored so far. */
function Importing(): ReactNode {
  const [startCount, setStartCount] = useState<number>()
  const [stored, setStored] = useState(0)
  useApi(
    '/deliveries/count',
    { query: { origin: 'import' } },
    {
      refreshInterval: 700,
      dedupingInterval: 0,
      onSuccess: ({ count }) =>
        startCount === undefined ? setStartCount(count) : setStored(count - startCount),
    },
  )
  return (
    <div className="flex flex-col gap-1.5">
      <Progress label="Importing" />
      <p className="text-xs text-muted tabular-nums">
        {stored > 0 ? `About ${formatCount(stored)} verified and stored so far.` : 'Uploading…'} It goes on if
        you close this.
      </p>
    </div>
  )
}

export function ImportDialog(props: { endpointId?: string; onClose: () => void }): ReactNode {
  const { onClose } = props
  const endpoints = useEndpoints()
  const [chosenId, setChosenId] = useState(props.endpointId)
  const endpointId = chosenId ?? (endpoints.data?.length === 1 ? endpoints.data[0]?.id : undefined)
  const [file, setFile] = useState<File>()
  const isTooLarge = !!file && file.size > MAX_IMPORT_BYTES
  const upload = useAction(async () => {
    const report = await api.post('/deliveries/imports', { query: { endpointId }, file })
    void refresh('/deliveries')
    return report
  })
  const report = upload.result
  const hasImported = !!report && report.imported > 0

  return (
    <Dialog
      open
      onOpenChange={onClose}
      title="Import deliveries"
      description="Each is verified as of its own time of arrival. Imports are never forwarded, and never make a later delivery a duplicate."
      onSubmit={() => !upload.pending && upload.run()}
      footer={
        <>
          <Button onClick={onClose}>{hasImported || upload.pending ? 'Close' : 'Cancel'}</Button>
          {hasImported ? (
            <ButtonLink
              variant="primary"
              href={deliveriesUrl({ endpointId, origin: 'import' })}
              onClick={onClose}
            >
              Show imports
            </ButtonLink>
          ) : (
            <Button
              type="submit"
              variant="primary"
              icon={Upload}
              pending={upload.pending}
              disabled={!file || isTooLarge}
            >
              Import
            </Button>
          )}
        </>
      }
    >
      {!hasImported && (
        <>
          <Field
            label="File"
            hint={`NDJSON or HAR of up to ${formatBytes(MAX_IMPORT_BYTES)}, or another inspector’s export.`}
            error={isTooLarge ? `This file has ${formatBytes(file.size)}. Split it.` : undefined}
          >
            <FileInput onChange={setFile} />
          </Field>
          <Field label="Into endpoint" hint="Its provider and secrets decide the verdicts.">
            <Select value={endpointId ?? ''} onChange={(event) => setChosenId(event.target.value)}>
              <option value="">The one that each record names</option>
              <NamedOptions items={endpoints.data} />
            </Select>
          </Field>
        </>
      )}
      {upload.pending && <Importing />}
      {report && <ImportReport report={report} />}
      <ErrorNote error={upload.error ?? endpoints.error} />
    </Dialog>
  )
}
