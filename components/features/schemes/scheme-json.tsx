'use client'

import { useEffect, useRef, useState, type ReactNode } from 'react'
import { Field, Textarea } from '@/components/ui'
import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { schemeErrors } from './scheme-errors'

function readScheme(text: string): { scheme: Scheme; error?: undefined } | { error: string } {
  try {
    const scheme = JSON.parse(text.trim()) as Scheme
    const errors = Object.entries(schemeErrors(scheme)).map(([path, message]) =>
      path ? `${path}: ${message}` : message,
    )
    return errors.length > 0 ? { error: errors.join(' ') } : { scheme }
  } catch (error) {
    return { error: `This is not JSON. ${(error as Error).message}` }
  }
}

/** The scheme as the API takes it. Only a whole, valid scheme is passed on. */
export function SchemeJson({
  value,
  onChange,
}: {
  value: Scheme
  onChange: (scheme: Scheme) => void
}): ReactNode {
  const written = JSON.stringify(value, null, 2)
  const [draft, setDraft] = useState({ text: written, of: written })
  // A scheme that was set from outside, as by Discard, replaces the draft.
  const text = draft.of === written ? draft.text : written
  const area = useRef<HTMLTextAreaElement>(null)
  const { error } = readScheme(text)
  // Otherwise the surrounding form would silently save the last valid scheme.
  useEffect(() => area.current?.setCustomValidity(error ?? ''), [error])
  return (
    <Field label="Scheme as JSON" error={error} hint="The API takes this as options.scheme.">
      <Textarea
        ref={area}
        mono
        rows={18}
        value={text}
        onChange={({ target }) => {
          const read = readScheme(target.value)
          const of = read.error === undefined ? JSON.stringify(read.scheme, null, 2) : written
          setDraft({ text: target.value, of })
          if (read.error === undefined) onChange(read.scheme)
        }}
      />
    </Field>
  )
}
