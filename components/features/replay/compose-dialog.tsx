import { RefreshCw, Send } from 'lucide-react'
import { useCallback, useState, type ReactNode } from 'react'
import { api } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import { useAsync } from '@/components/shared/body/use-async'
import type { EndpointProps } from '@/components/shared/endpoint/endpoint-props'
import { Button, Dialog, ErrorNote, Field, Loaded, Select } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import type { AttemptView, DraftView } from '@/lib/contract/replay'
import { toBase64 } from '@/lib/wire/text/base64'
import { AttemptResult, ScrollIntoView } from './attempt-result'
import { completeUrl, UrlField } from './destination-fields'
import { RequestEditor } from './request-editor'
import { type Edits, toEditFields } from './request-edits'
import { defaultTarget } from './send-replay'

type Draft = DraftView & { bytes: Uint8Array }

async function compose(endpointId: string, url: string, draft: Draft, edits: Edits): Promise<AttemptView> {
  const { headers = [], bodyBase64 = toBase64(draft.bytes) } = await toEditFields(draft.headers, edits)
  // The server's sample has other ids than this draft, so every part of the draft is sent.
  const kept = draft.headers.filter(
    ([name]) => !headers.some(([edited]) => edited.toLowerCase() === name.toLowerCase()),
  )
  const body = { url, event: draft.event, query: draft.query, headers: [...kept, ...headers], bodyBase64 }
  const attempt = await api.post('/endpoints/{id}/compositions', { params: { id: endpointId }, body })
  void refresh('/endpoints')
  return attempt
}

export function ComposeDialog({
  endpoint,
  provider,
  onClose,
}: EndpointProps & { onClose: () => void }): ReactNode {
  const [url, setUrl] = useState(defaultTarget(endpoint))
  const [sample, setSample] = useState({ event: provider.sampleEvents[0] })
  const [edits, setEdits] = useState<Edits>({})
  const draft = useAsync(
    useCallback(
      async (signal): Promise<Draft> => {
        const view = await api.get('/endpoints/{id}/draft', {
          params: { id: endpoint.id },
          query: sample,
          signal,
        })
        return { ...view, bytes: new TextEncoder().encode(view.body) }
      },
      [endpoint.id, sample],
    ),
  )
  const send = useAction((from: Draft) => compose(endpoint.id, completeUrl(url), from, edits))
  const urlError = send.fieldError('url')
  const headerError = send.fieldError('headers')
  const startFrom = (event?: string) => {
    setSample({ event })
    setEdits({})
    send.reset()
  }
  return (
    <Dialog
      open
      onOpenChange={onClose}
      size="lg"
      title="Compose an event"
      description={`Edit a sample and send it to your app${provider.secret ? ', signed with this endpoint’s secret' : ''}. It is not stored.`}
      onSubmit={() => draft.data && !send.pending && send.run(draft.data)}
      footer={
        <>
          <Button onClick={onClose}>{send.result ? 'Done' : 'Cancel'}</Button>
          <Button type="submit" variant="primary" icon={Send} pending={send.pending}>
            Send
          </Button>
        </>
      }
    >
      <UrlField value={url} onChange={({ target }) => setUrl(target.value)} error={urlError} />
      <div className="flex flex-wrap items-end gap-2">
        <Field label="Sample" className="grow basis-56">
          <Select value={sample.event} onChange={({ target }) => startFrom(target.value)}>
            {provider.sampleEvents.map((event) => (
              <option key={event}>{event}</option>
            ))}
          </Select>
        </Field>
        <Button icon={RefreshCw} onClick={() => startFrom(sample.event)}>
          Start over with new ids
        </Button>
      </div>
      <Loaded resource={draft}>
        {({ headers, bytes }) => (
          <RequestEditor
            {...{ headers, edits, headerError }}
            body={bytes}
            isEncrypted={provider.isEncrypted}
            onChange={setEdits}
          />
        )}
      </Loaded>
      {send.error && !urlError && !headerError && (
        <ScrollIntoView>
          <ErrorNote error={send.error} />
        </ScrollIntoView>
      )}
      {send.result && <AttemptResult attempt={send.result} />}
    </Dialog>
  )
}
