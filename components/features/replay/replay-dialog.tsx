import { useCallback, type ComponentProps, type ReactNode } from 'react'
import { loadBody } from '@/components/api/load-body'
import { SenderText } from '@/components/shared/body/sender-text'
import { useAsync } from '@/components/shared/body/use-async'
import { useMask } from '@/components/shared/body/use-mask'
import type { EndpointProps } from '@/components/shared/endpoint/endpoint-props'
import { secretsOf } from '@/components/shared/endpoint/secret-state'
import {
  Button,
  Callout,
  Checkbox,
  Dialog,
  ErrorNote,
  Field,
  formatDateTime,
  Loaded,
  Select,
  Time,
} from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import { discardDraft, useDraft } from '@/components/ui/use-draft'
import type { DeliveryView } from '@/lib/contract/delivery'
import type { EndpointView } from '@/lib/contract/endpoint'
import type { Signing } from '@/lib/contract/replay'
import { AttemptResult, ScrollIntoView } from './attempt-result'
import { AppendPathField, completeUrl, SigningField, UrlField } from './destination-fields'
import { RequestEditor } from './request-editor'
import { type Edits, toEditFields } from './request-edits'
import { SendButtons } from './send-buttons'
import { sendReplay, defaultSigning, defaultTarget } from './send-replay'

interface Props extends EndpointProps {
  delivery: DeliveryView
  onClose: () => void
}

interface Form {
  url: string
  signing: Signing
  secretId: string
  appendPath: boolean
  isEditing: boolean
  edits: Edits
}

const EDITED_HINTS = {
  original: 'The old signature goes out with the edited request, so an app that checks it should refuse.',
  fresh:
    'Your edits are signed with the endpoint’s secret: the app cannot tell them from the provider’s own event.',
}

interface SecretChoiceProps {
  endpoint: EndpointView
  value: string
  onChange: (secretId: string) => void
}

/** Signing with an older secret shows whether the app still takes it. With one secret there is no choice. */
function SecretChoice({ endpoint, value, onChange }: SecretChoiceProps): ReactNode {
  const secrets = secretsOf(endpoint, 'verify')
  if (secrets.length < 2) return null
  return (
    <Field label="Secret">
      <Select value={value} onChange={({ target }) => onChange(target.value)}>
        <option value="">The newest active one</option>
        {secrets.map(({ id, label, fingerprint, createdAt, status }) => (
          <option key={id} value={id}>
            {label ?? `Fingerprint ${fingerprint}`}, added {formatDateTime(new Date(createdAt))} ({status})
          </option>
        ))}
      </Select>
    </Field>
  )
}

/** The body is fetched only once somebody wants to edit it. */
function StoredRequestEditor({
  id,
  ...editor
}: { id: string } & Omit<ComponentProps<typeof RequestEditor>, 'body'>): ReactNode {
  const { isEncrypted } = editor
  const body = useAsync(
    useCallback((signal) => loadBody({ id, headers: [], isEncrypted }, signal), [id, isEncrypted]),
  )
  return (
    <Loaded resource={body}>
      {({ sent, opened }) => (
        <RequestEditor {...editor} body={isEncrypted ? (opened?.bytes ?? null) : sent.bytes} />
      )}
    </Loaded>
  )
}

/** Names the delivery, which the dialog covers. */
function Subject({ delivery, endpoint }: Pick<Props, 'delivery' | 'endpoint'>): ReactNode {
  const { eventType, method, eventId, glance, receivedAt } = delivery
  const name = [eventType ?? `${method} request`, glance?.reference ?? eventId].filter(Boolean).join(' · ')
  return (
    <>
      <span className="font-medium text-fg">
        <SenderText>{name}</SenderText>
      </span>{' '}
      · {endpoint.name} · <Time value={receivedAt} format="short" />
    </>
  )
}

export function ReplayDialog({ delivery, endpoint, provider, onClose }: Props): ReactNode {
  const { id, headers, isEncrypted } = delivery
  const draftKey = `replay ${id}`
  const [form, setForm] = useDraft<Form>(draftKey, {
    url: defaultTarget(endpoint),
    signing: defaultSigning(delivery, endpoint, provider),
    secretId: '',
    appendPath: false,
    isEditing: false,
    edits: {},
  })
  const { url, signing, secretId, appendPath, isEditing, edits } = form
  const change = (part: Partial<Form>) => setForm({ ...form, ...part })
  const isMasked = useMask().on
  const isEdited = isEditing && (edits.body !== undefined || edits.headerText !== undefined)
  const replay = useAction(async (confirm: boolean) => {
    const attempt = await sendReplay(id, {
      url: completeUrl(url),
      signing,
      appendPath,
      confirm,
      secretId: (signing === 'fresh' && secretId) || undefined,
      ...(isEdited && (await toEditFields(headers, edits))),
    })
    // Edits that were forgotten must not go out again with the next `r`, Enter.
    if (attempt.acknowledged) discardDraft(draftKey)
    return { attempt, form }
  })
  const attempt = replay.result?.form === form ? replay.result.attempt : undefined
  const send = () => !replay.pending && replay.run(false)
  const urlError = replay.fieldError('url')
  const headerError = replay.fieldError('headers')
  const needsConfirmation = replay.error?.code === 'confirmation_required'

  return (
    <Dialog
      open
      onOpenChange={onClose}
      title="Replay delivery"
      description={<Subject delivery={delivery} endpoint={endpoint} />}
      size={isEditing ? 'lg' : 'md'}
      onSubmit={attempt?.acknowledged ? onClose : send}
      footer={<SendButtons attempt={attempt} pending={replay.pending} onSend={send} onClose={onClose} />}
    >
      <UrlField value={url} onChange={({ target }) => change({ url: target.value })} error={urlError} />
      {provider.secret && (
        <SigningField
          value={signing}
          onChange={(next) => change({ signing: next })}
          hints={isEdited ? EDITED_HINTS : undefined}
        />
      )}
      {signing === 'fresh' && provider.secret?.kind !== 'publicKey' && (
        <SecretChoice endpoint={endpoint} value={secretId} onChange={(next) => change({ secretId: next })} />
      )}
      {delivery.target !== `/in/${endpoint.slug}` && (
        <AppendPathField checked={appendPath} onCheckedChange={(isOn) => change({ appendPath: isOn })} />
      )}
      <Checkbox
        label="Edit headers and body"
        hint={isMasked && 'The editor shows them unmasked.'}
        checked={isEditing}
        onCheckedChange={(isOn) => change({ isEditing: isOn })}
      />
      {isEditing && (
        <StoredRequestEditor
          {...{ id, headers, isEncrypted, edits, headerError }}
          onChange={(next) => change({ edits: next })}
        />
      )}
      {needsConfirmation && signing === 'fresh' && (
        <ScrollIntoView>
          <Callout
            role="alert"
            tone="warn"
            title="Re-signing vouches for its content"
            action={<Button onClick={() => replay.run(true)}>Sign and send anyway</Button>}
          >
            {replay.error?.message}
          </Callout>
        </ScrollIntoView>
      )}
      {replay.error && !needsConfirmation && !urlError && !headerError && (
        <ScrollIntoView>
          <ErrorNote error={replay.error} />
        </ScrollIntoView>
      )}
      {replay.result && <AttemptResult attempt={replay.result.attempt} />}
    </Dialog>
  )
}
