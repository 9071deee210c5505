import { FileText, FolderOpen } from 'lucide-react'
import { useRef, type ReactNode } from 'react'
import { Button, Callout, Field, formatBytes, formatCount, Textarea, toast } from '@/components/ui'
import { MAX_PASTE_BYTES, type Paste } from '@/lib/wire/paste/parse-paste'
import { BODY_STATE_TEXT } from '@/lib/wire/paste/paste'
import type { FormProps } from './form'
import type { PasteState } from './use-paste'

const PLACEHOLDER = 'POST /webhooks HTTP/1.1\nContent-Type: application/json\nX-Signature: …\n\n{"id": …}'

function summarise({ form, bodyState, request: { method, headers, body } }: Paste): string {
  return `Read as ${form}: ${method}, ${formatCount(headers.length, 'header')}, ${formatCount(body.length, 'byte')} of body. ${BODY_STATE_TEXT[bodyState]}`
}

export function RequestField({
  form,
  change,
  reading: { paste, problem },
}: FormProps & { reading: PasteState }): ReactNode {
  const picker = useRef<HTMLInputElement>(null)
  const summary = paste && summarise(paste)

  async function open(file: File | undefined): Promise<void> {
    if (!file) return
    if (file.size > MAX_PASTE_BYTES)
      throw new Error(`${file.name} is larger than ${formatBytes(MAX_PASTE_BYTES)}.`)
    change({ file: { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) } })
  }

  return (
    <div
      className="relative flex flex-col gap-2"
      onDragOver={(event) => event.dataTransfer.types.includes('Files') && event.preventDefault()}
      onDrop={(event) => {
        if (event.dataTransfer.files.length === 0) return
        event.preventDefault()
        open(event.dataTransfer.files[0]).catch(toast.error)
      }}
    >
      {form.file ? (
        <Callout
          tone={problem ? 'danger' : 'neutral'}
          role="status"
          icon={FileText}
          title={form.file.name}
          action={
            <Button size="sm" onClick={() => change({ file: null })}>
              Close file
            </Button>
          }
        >
          {problem ?? summary}
        </Callout>
      ) : (
        <>
          <Field
            label="Request"
            error={problem}
            hint={
              summary ??
              (!problem &&
                'Headers and a body, from a log, a provider’s page, another tool’s export, raw HTTP or curl.')
            }
          >
            <Textarea
              mono
              autoFocus
              rows={12}
              placeholder={PLACEHOLDER}
              value={form.text}
              onChange={({ target }) => change({ text: target.value })}
              className="mt-1 break-all"
            />
          </Field>
          <Button
            size="sm"
            variant="ghost"
            icon={FolderOpen}
            className="absolute -top-1 right-0"
            onClick={() => picker.current?.click()}
          >
            Open a file
          </Button>
          <input
            ref={picker}
            type="file"
            hidden
            onChange={({ target }) => open(target.files?.[0]).catch(toast.error)}
          />
        </>
      )}
      {paste && paste.notes.length > 0 && (
        <Callout tone="neutral" role="status">
          {paste.notes.map((note) => (
            <p key={note} className="not-first:mt-1.5">
              {note}
            </p>
          ))}
        </Callout>
      )}
    </div>
  )
}
