import { Send } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import useSWR from 'swr'
import { api } from '@/components/api/client'
import { useEndpoints } from '@/components/api/use-endpoints'
import { FilterChips } from '@/components/shared/filter/filter-chips'
import type { Scope } from '@/components/shared/filter/list-query'
import {
  Button,
  Checkbox,
  Dialog,
  ErrorNote,
  Field,
  formatCount,
  formatDuration,
  Input,
  Loaded,
} from '@/components/ui'
import { readNumber } from '@/components/ui/read-number'
import { useAction } from '@/components/ui/use-action'
import type { BulkView } from '@/lib/contract/bulk-replay'
import type { Signing } from '@/lib/contract/replay'
import { AppendPathField, completeUrl, SigningField, UrlField } from './destination-fields'
import { defaultTarget } from './send-replay'

export interface BulkProps {
  scope: Scope
  onClose: () => void
}

export function BulkReplayForm({
  scope,
  onClose,
  onStarted,
}: BulkProps & { onStarted: (bulk: BulkView) => void }): ReactNode {
  const filter = 'filter' in scope ? scope.filter : undefined
  const endpoints = useEndpoints().data
  const endpoint =
    endpoints?.length === 1 ? endpoints[0] : endpoints?.find(({ id }) => id === filter?.endpointId)
  const [url, setUrl] = useState(defaultTarget(endpoint))
  const [signing, setSigning] = useState<Signing>('original')
  const [rate, setRate] = useState('5')
  const [appendPath, setAppendPath] = useState(false)
  // A filter by verdict or for duplicates already says what to send.
  const [choices, setChoices] = useState({
    onlyValid: !filter?.verdict,
    skipDuplicates: !filter?.duplicate,
    anyOrigin: false,
  })
  const [confirm, setConfirm] = useState(false)
  const preview = useSWR(
    [{ ...scope, ...choices }],
    ([body]) => api.post('/bulk-replays/previews', { body }),
    { keepPreviousData: true },
  )
  const { count = 0, notValid = 0, notLive = 0, duplicates = 0, countedAt = '' } = preview.data ?? {}
  const needsConfirmation = signing === 'fresh' && notValid > 0 && !choices.onlyValid
  const isReady = count > 0 && !preview.isLoading && (confirm || !needsConfirmation)

  const start = useAction(async () => {
    // What arrived since the count is not sent.
    const to = filter?.to && Date.parse(filter.to) < Date.parse(countedAt) ? filter.to : countedAt
    const counted = { ...(filter ? { filter: { ...filter, to } } : scope), ...choices }
    const how = {
      url: completeUrl(url),
      signing,
      appendPath,
      ratePerSecond: readNumber(rate, 'ratePerSecond') ?? undefined,
    }
    const body = { ...counted, ...how, confirm: needsConfirmation && confirm }
    onStarted(await api.post('/bulk-replays', { body }))
  })
  const urlError = start.fieldError('url')
  const rateError = start.fieldError('ratePerSecond')
  const estimate =
    count > 1 &&
    Number(rate) > 0 &&
    `It takes at least ${formatDuration(((count - 1) * 1000) / Number(rate))}.`

  return (
    <Dialog
      open
      onOpenChange={onClose}
      title={filter ? 'Replay all that match' : 'Replay the selection'}
      description="They go out oldest first, one at a time, in the background."
      onSubmit={() => isReady && !start.pending && start.run()}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" icon={Send} disabled={!isReady} pending={start.pending}>
            {preview.data ? `Replay ${formatCount(count, 'delivery')}` : 'Replay'}
          </Button>
        </>
      }
    >
      {filter && <FilterChips filter={filter} />}
      <UrlField value={url} onChange={({ target }) => setUrl(target.value)} error={urlError} />
      <SigningField
        value={signing}
        onChange={setSigning}
        hints={{
          original: 'Signatures go out as they arrived. An app that checks the timestamp refuses old ones.',
        }}
      />
      <Field label="Requests a second" error={rateError} hint={estimate}>
        <Input
          inputMode="decimal"
          className="max-w-28"
          value={rate}
          onChange={({ target }) => setRate(target.value)}
        />
      </Field>
      <AppendPathField checked={appendPath} onCheckedChange={setAppendPath} />
      <Loaded resource={preview}>
        {() => (
          <>
            {notLive > 0 && !filter?.origin && (
              <Checkbox
                label={`Include samples and imports (${formatCount(notLive)})`}
                checked={choices.anyOrigin}
                onCheckedChange={(anyOrigin) => setChoices({ ...choices, anyOrigin })}
              />
            )}
            {duplicates > 0 && (
              <Checkbox
                label={`Include duplicates (${formatCount(duplicates)})`}
                hint="The provider sent these events more than once."
                checked={!choices.skipDuplicates}
                onCheckedChange={(isOn) => setChoices({ ...choices, skipDuplicates: !isOn })}
              />
            )}
            {notValid > 0 && (
              <Checkbox
                label={`Include deliveries that are not valid (${formatCount(notValid)})`}
                checked={!choices.onlyValid}
                onCheckedChange={(isOn) => setChoices({ ...choices, onlyValid: !isOn })}
              />
            )}
            {needsConfirmation && (
              <Checkbox
                className="rounded-lg bg-warn-soft p-3"
                label="Re-sign those too"
                hint="Anyone could have sent them, and your app will take them for genuine."
                checked={confirm}
                onCheckedChange={setConfirm}
              />
            )}
            <p role="status" className="font-medium">
              {count === 0 ? 'Nothing would be sent.' : `${formatCount(count, 'delivery')} will be sent.`}
            </p>
          </>
        )}
      </Loaded>
      {!urlError && !rateError && <ErrorNote error={start.error} />}
    </Dialog>
  )
}
