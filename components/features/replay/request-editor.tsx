import { Braces, FileUp, Undo2 } from 'lucide-react'
import { useMemo, useRef, type ReactNode } from 'react'
import { Button, Callout, Field, formatBytes, Textarea } from '@/components/ui'
import type { HeaderPair } from '@/lib/wire/request'
import { asTyped, indentJson, toText } from './body-text'
import { toHeaderText } from './header-text'
import type { Edits } from './request-edits'

const MAX_EDITABLE_BYTES = 1024 * 1024
/** Indenting copies the text once a token. */
const MAX_INDENTED_LENGTH = 50_000

interface Props {
  headers: HeaderPair[]
  /** Null for an encrypted body that no key opens. */
  body: Uint8Array | null
  isEncrypted: boolean
  edits: Edits
  onChange: (edits: Edits) => void
  headerError?: string
}

function BodyField({ body, isEncrypted, edits, onChange }: Props): ReactNode {
  const original = useMemo(() => (body && body.length <= MAX_EDITABLE_BYTES ? toText(body) : null), [body])
  if (edits.body && 'file' in edits.body) {
    const { name, size } = edits.body.file
    return (
      <Callout tone="neutral">
        The body is the file {name} ({formatBytes(size)}), byte for byte.
      </Callout>
    )
  }
  if (original === null) {
    const why = !body
      ? 'cannot be decrypted'
      : body.length > MAX_EDITABLE_BYTES
        ? 'is over 1 MiB'
        : 'is not UTF-8 text'
    return (
      <Callout tone="neutral">
        The body {why}, so it cannot be edited here. It goes out unchanged, unless a file replaces it.
      </Callout>
    )
  }
  const untouched = asTyped(original)
  const text = edits.body?.typed ?? untouched
  const type = (typed: string) =>
    onChange({ ...edits, body: typed === untouched ? undefined : { original, typed } })
  const canIndent = /^[[{]/.test(text) && text.length <= MAX_INDENTED_LENGTH && !text.trimEnd().includes('\n')
  return (
    <div className="relative">
      <Field
        label="Body"
        hint={
          isEncrypted
            ? 'The plaintext. It is encrypted before it is sent.'
            : 'Line ends are kept as they were.'
        }
      >
        <Textarea mono rows={10} value={text} onChange={({ target }) => type(target.value)} />
      </Field>
      {canIndent && (
        <Button
          size="sm"
          variant="ghost"
          icon={Braces}
          className="absolute -top-2 right-0"
          onClick={() => type(indentJson(text))}
        >
          Indent JSON
        </Button>
      )}
    </div>
  )
}

export function RequestEditor(props: Props): ReactNode {
  const { headers, edits, onChange, headerError } = props
  const picker = useRef<HTMLInputElement>(null)
  const untouched = toHeaderText(headers)
  return (
    <>
      <Field label="Headers" error={headerError} hint="One a line. Delete a line to remove its header.">
        <Textarea
          mono
          wrap="off"
          rows={Math.min(Math.max(untouched.split('\n').length + 1, 3), 8)}
          value={edits.headerText ?? untouched}
          onChange={({ target: { value } }) =>
            onChange({ ...edits, headerText: value === untouched ? undefined : value })
          }
        />
      </Field>
      <BodyField {...props} />
      <div className="flex flex-wrap gap-2">
        <Button size="sm" icon={FileUp} onClick={() => picker.current?.click()}>
          Body from a file…
        </Button>
        {(edits.body || edits.headerText !== undefined) && (
          <Button size="sm" icon={Undo2} onClick={() => onChange({})}>
            Undo all edits
          </Button>
        )}
        <input
          ref={picker}
          type="file"
          hidden
          onChange={({ target }) => {
            const file = target.files?.[0]
            if (file) onChange({ ...edits, body: { file } })
            target.value = ''
          }}
        />
      </div>
    </>
  )
}
