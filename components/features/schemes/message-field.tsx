'use client'

import { useRef, type ReactNode } from 'react'
import { flushSync } from 'react-dom'
import { Field, Input } from '@/components/ui'
import { FILTERS } from '@/lib/signatures/scheme/template'
import { FieldGroup } from './fields'
import type { PartProps } from './scheme-errors'

const PLACEHOLDERS = [
  '{body}',
  '{timestamp}',
  '{method}',
  '{url}',
  '{path}',
  '{header:}',
  '{query:}',
  '{json:}',
  '{form:}',
]

export function MessageField({ scheme: { message }, errors, change }: PartProps): ReactNode {
  const input = useRef<HTMLInputElement>(null)

  function insert(placeholder: string): void {
    const start = input.current?.selectionStart ?? message.length
    const end = input.current?.selectionEnd ?? start
    flushSync(() => change({ message: message.slice(0, start) + placeholder + message.slice(end) }))
    // Where a name is still to be typed, the caret waits for it.
    const caret = start + placeholder.length - (placeholder.endsWith(':}') ? 1 : 0)
    input.current?.focus()
    input.current?.setSelectionRange(caret, caret)
  }

  return (
    <FieldGroup title="What is signed">
      <Field
        label="Message"
        className="col-span-full"
        error={errors.message}
        hint={
          <>
            <div role="group" aria-label="Insert a placeholder" className="mb-1.5 flex flex-wrap gap-1">
              {PLACEHOLDERS.map((placeholder) => (
                <button
                  key={placeholder}
                  type="button"
                  onClick={() => insert(placeholder)}
                  className="h-6 rounded-sm border bg-sunken px-1.5 font-mono text-fg hover:bg-hover"
                >
                  {placeholder}
                </button>
              ))}
            </div>
            Other text is signed as it stands, and <code>\n</code> is a line break. <code>[…]</code> is left
            out when its value is missing. Filters, as in <code>{'{body|sha256}'}</code>: {FILTERS.join(', ')}
            .
          </>
        }
      >
        <Input
          ref={input}
          mono
          value={message}
          onChange={({ target }) => change({ message: target.value })}
        />
      </Field>
    </FieldGroup>
  )
}
