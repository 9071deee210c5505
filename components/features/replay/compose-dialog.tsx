import { RefreshCw } from 'lucide-react'
import { useCallback, type ReactNode } from 'react'
import { api } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import { useAsync } from '@/components/shared/body/use-async'
import type { EndpointProps } from '@/components/shared/endpoint/endpoint-props'
import { Button, Dialog, ErrorNote, Field, Loaded, Select } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import { discardDraft, useDraft } from '@/components/ui/use-draft'
import type { AttemptView, DraftView } from '@/lib/contract/replay'
import { toBase64 } from '@/lib/wire/text/base64'
import { AttemptResult, ScrollIntoView } from './attempt-result'
import { completeUrl, UrlField } from './destination-fields'
import { RequestEditor } from './request-editor'
import { type Edits, toEditFields } from './request-edits'
import { SendButtons } from './send-buttons'
import { defaultTarget } from './send-replay'

type Draft = DraftView & { bytes: Uint8Array }

interface Form {
  url: string
  sample: { event?: string }
  edits: Edits
  /** What the edits were made to. Loading it again would bring other ids. */
  editedDraft?: Draft
}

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
  const draftKey = `compose ${endpoint.id}`
  const [form, setForm] = useDraft<Form>(draftKey, {
    url: defaultTarget(endpoint),
    sample: { event: provider.sampleEvents[0] },
    edits: {},
  })
  const { url, sample, edits } = form
  const loaded = useAsync(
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
  const draft = { ...loaded, data: form.editedDraft ?? loaded.data }
  const send = useAction(async (from: Draft) => {
    const attempt = await compose(endpoint.id, completeUrl(url), from, edits)
    if (attempt.acknowledged) discardDraft(draftKey)
    return { attempt, form }
  })
  const attempt = send.result?.form === form ? send.result.attempt : undefined
  const submit = () => draft.data && !send.pending && send.run(draft.data)
  const urlError = send.fieldError('url')
  const headerError = send.fieldError('headers')
  const startFrom = (event?: string) => {
    setForm({ url, sample: { event }, edits: {} })
    send.reset()
  }
  return (
    <Dialog
      open
      onOpenChange={onClose}
      size="lg"
      title="Compose an event"
      description={`Edit a sample and send it to your app${provider.secret ? ', signed with this endpoint’s secret' : ''}. It is not stored.`}
      onSubmit={attempt?.acknowledged ? onClose : submit}
      footer={<SendButtons attempt={attempt} pending={send.pending} onSend={submit} onClose={onClose} />}
    >
      <UrlField
        value={url}
        onChange={({ target }) => setForm({ ...form, url: target.value })}
        error={urlError}
      />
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
            onChange={(next) => setForm({ ...form, edits: next, editedDraft: draft.data })}
          />
        )}
      </Loaded>
      {send.error && !urlError && !headerError && (
        <ScrollIntoView>
          <ErrorNote error={send.error} />
        </ScrollIntoView>
      )}
      {send.result && <AttemptResult attempt={send.result.attempt} />}
    </Dialog>
  )
}
