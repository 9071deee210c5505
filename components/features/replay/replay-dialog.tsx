import { Send } from 'lucide-react'
import { useCallback, useState, type ComponentProps, type ReactNode } from 'react'
import { loadBody } from '@/components/api/load-body'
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
} from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import type { DeliveryView } from '@/lib/contract/delivery'
import type { EndpointView } from '@/lib/contract/endpoint'
import { AttemptResult, ScrollIntoView } from './attempt-result'
import { AppendPathField, completeUrl, SigningField, UrlField } from './destination-fields'
import { RequestEditor } from './request-editor'
import { type Edits, toEditFields } from './request-edits'
import { sendReplay, defaultSigning, defaultTarget } from './send-replay'

interface Props extends EndpointProps {
  delivery: DeliveryView
  onClose: () => void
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
        {secrets.map(({ id, createdAt, status }) => (
          <option key={id} value={id}>
            Added {formatDateTime(new Date(createdAt))} ({status})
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

export function ReplayDialog({ delivery, endpoint, provider, onClose }: Props): ReactNode {
  const { id, headers, isEncrypted } = delivery
  const [url, setUrl] = useState(defaultTarget(endpoint))
  const [signing, setSigning] = useState(defaultSigning(delivery, endpoint, provider))
  const [secretId, setSecretId] = useState('')
  const [appendPath, setAppendPath] = useState(false)
  const isMasked = useMask().on
  const [isEditing, setEditing] = useState(false)
  const [edits, setEdits] = useState<Edits>({})
  const isEdited = isEditing && (edits.body !== undefined || edits.headerText !== undefined)
  const replay = useAction(async (confirm: boolean) =>
    sendReplay(id, {
      url: completeUrl(url),
      signing,
      appendPath,
      confirm,
      secretId: (signing === 'fresh' && secretId) || undefined,
      ...(isEdited && (await toEditFields(headers, edits))),
    }),
  )
  const urlError = replay.fieldError('url')
  const headerError = replay.fieldError('headers')
  const needsConfirmation = replay.error?.code === 'confirmation_required'

  return (
    <Dialog
      open
      onOpenChange={onClose}
      title="Replay delivery"
      description="Sends its method, headers and body to your app."
      size={isEditing ? 'lg' : 'md'}
      onSubmit={() => !replay.pending && replay.run(false)}
      footer={
        <>
          <Button onClick={onClose}>{replay.result ? 'Done' : 'Cancel'}</Button>
          <Button type="submit" variant="primary" icon={Send} pending={replay.pending}>
            Send
          </Button>
        </>
      }
    >
      <UrlField value={url} onChange={({ target }) => setUrl(target.value)} error={urlError} />
      {provider.secret && (
        <SigningField value={signing} onChange={setSigning} hints={isEdited ? EDITED_HINTS : undefined} />
      )}
      {signing === 'fresh' && provider.secret?.kind !== 'publicKey' && (
        <SecretChoice endpoint={endpoint} value={secretId} onChange={setSecretId} />
      )}
      {delivery.target !== `/in/${endpoint.slug}` && (
        <AppendPathField checked={appendPath} onCheckedChange={setAppendPath} />
      )}
      <Checkbox
        label="Edit headers and body"
        hint={isMasked && 'The editor shows them unmasked.'}
        checked={isEditing}
        onCheckedChange={setEditing}
      />
      {isEditing && (
        <StoredRequestEditor {...{ id, headers, isEncrypted, edits, headerError }} onChange={setEdits} />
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
      {replay.result && <AttemptResult attempt={replay.result} />}
    </Dialog>
  )
}
