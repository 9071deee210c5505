import { Send } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import useSWR from 'swr'
import { api } from '@/components/api/client'
import { useEndpoints } from '@/components/api/use-endpoints'
import { useProviders } from '@/components/api/use-providers'
import { withScheme } from '@/components/shared/endpoint/with-scheme'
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
import type { EndpointView } from '@/lib/contract/endpoint'
import type { Signing } from '@/lib/contract/replay'
import { AppendPathField, completeUrl, SigningField, UrlField } from './destination-fields'
import { canResign, defaultTarget } from './send-replay'

export interface BulkProps {
  scope: Scope
  /** The endpoints that the scope reaches. Left out, any. */
  endpointIds?: string[]
  onClose: () => void
}

/** Stored timestamps are soon too old for an app, so re-signing is suggested wherever every endpoint allows it. */
function useSigningAdvice(endpoints: EndpointView[]): {
  suggested: Signing
  hints: Partial<Record<Signing, string>>
} {
  const providers = useProviders().data?.data
  const senders = endpoints.map((endpoint) => {
    const listed = providers?.find(({ id }) => id === endpoint.provider)
    const provider = listed && withScheme(listed, endpoint.options)
    return { name: endpoint.name, isDated: provider?.hasTimestamp, canSign: canResign(endpoint, provider) }
  })
  const isDated = senders.some((sender) => sender.isDated)
  const unsignable = senders.filter(({ canSign }) => !canSign).map(({ name }) => name)
  return {
    suggested: isDated && unsignable.length === 0 ? 'fresh' : 'original',
    hints: {
      original: isDated
        ? 'Signatures go out as they arrived. An app that checks the timestamp refuses old ones.'
        : undefined,
      fresh:
        unsignable.length > 0
          ? `Deliveries that Hookproof has no key to sign are skipped. Check ${unsignable.join(', ')}.`
          : undefined,
    },
  }
}

export function BulkReplayForm({
  scope,
  endpointIds,
  onClose,
  onStarted,
}: BulkProps & { onStarted: (bulk: BulkView) => void }): ReactNode {
  const filter = 'filter' in scope ? scope.filter : undefined
  const endpoints = useEndpoints().data?.filter(({ id }) => endpointIds?.includes(id) ?? true) ?? []
  const endpoint = endpoints.length === 1 ? endpoints[0] : undefined
  const { suggested, hints } = useSigningAdvice(endpoints)
  const [url, setUrl] = useState(defaultTarget(endpoint))
  const [chosenSigning, setSigning] = useState<Signing>()
  const signing = chosenSigning ?? suggested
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
      <SigningField value={signing} onChange={setSigning} hints={hints} />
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
