import clsx from 'clsx'
import { Eye, EyeOff } from 'lucide-react'
import { useState, type ClipboardEvent, type ReactNode } from 'react'
import { Button, Callout, Field, IconButton, Textarea } from '@/components/ui'
import { findDamage } from '@/lib/signatures/judge/find-damage'

interface Props {
  label: string
  hint?: ReactNode
  error?: string
  optional?: boolean
  /** A PEM key or certificate, which is parsed, so that its line breaks and spaces do no harm. */
  isKey?: boolean
  isPublic?: boolean
  value: string
  onChange: (value: string) => void
}

/** Takes a secret exactly as pasted. It is a textarea because an input drops line breaks in silence. */
export function SecretField({ isKey, isPublic, value, onChange, ...field }: Props): ReactNode {
  const [isRevealed, setRevealed] = useState(false)
  const damage = isKey ? [] : findDamage(value)

  // Even a textarea turns CR LF into LF.
  function onPaste(event: ClipboardEvent<HTMLTextAreaElement>): void {
    const { selectionStart, selectionEnd, textLength } = event.currentTarget
    if (selectionEnd - selectionStart < textLength) return
    event.preventDefault()
    onChange(event.clipboardData.getData('text/plain'))
  }

  const trim = value !== value.trim() && (
    <Button size="sm" onClick={() => onChange(value.trim())}>
      Trim it
    </Button>
  )
  return (
    <div className="flex flex-col gap-2">
      <Field {...field}>
        <div className="relative flex">
          <Textarea
            mono
            rows={isKey ? 4 : 1}
            value={value}
            onChange={({ target }) => onChange(target.value)}
            onPaste={onPaste}
            onKeyDown={(event) => {
              if (isKey || event.key !== 'Enter') return
              event.preventDefault()
              event.currentTarget.form?.requestSubmit()
            }}
            className={clsx(
              'pr-9',
              !isKey && 'resize-none',
              !isPublic && !isRevealed && '[-webkit-text-security:disc]',
            )}
          />
          {!isPublic && (
            <IconButton
              icon={isRevealed ? EyeOff : Eye}
              label={isRevealed ? 'Hide' : 'Reveal'}
              onClick={() => setRevealed(!isRevealed)}
              className="absolute top-0.75 right-0.75"
            />
          )}
        </div>
      </Field>
      {damage.length > 0 && (
        <Callout
          tone="warn"
          role="status"
          title="This looks damaged, and is kept exactly as it is"
          action={trim}
        >
          {damage.join(' ')}
        </Callout>
      )}
    </div>
  )
}
