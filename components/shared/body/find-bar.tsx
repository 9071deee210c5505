'use client'

import { ChevronDown, ChevronUp, X } from 'lucide-react'
import { useDeferredValue, useEffect, useMemo, useState, type KeyboardEvent, type ReactNode } from 'react'
import { formatCount, IconButton, Input } from '@/components/ui'
import { findText, MAX_MATCHES } from '@/lib/wire/bodies/find-text'
import type { Span } from '@/lib/wire/bodies/span'

interface Props {
  text: string
  onFound: (span?: Span) => void
  onClose: () => void
}

/** The browser's own search sees only the rows that are drawn; this one sees the whole body. */
export function FindBar({ text, onFound, onClose }: Props): ReactNode {
  const [typed, setTyped] = useState('')
  const [place, setPlace] = useState(0)
  const wanted = useDeferredValue(typed)
  const matches = useMemo(() => findText(text, wanted), [text, wanted])
  const found = matches[place]
  useEffect(() => {
    onFound(found)
    return () => onFound(undefined)
  }, [found, onFound])

  const step = (by: number) => setPlace((place + by + matches.length) % matches.length || 0)
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key === 'Enter') step(event.shiftKey ? -1 : 1)
    else if (event.key === 'Escape') onClose()
    else return
    event.preventDefault()
    event.stopPropagation()
  }
  const total = `${formatCount(matches.length)}${matches.length === MAX_MATCHES ? '+' : ''}`
  return (
    <div className="flex w-full items-center">
      <Input
        autoFocus
        mono
        aria-label="Find in body"
        placeholder="Find in body"
        maxLength={200}
        value={typed}
        onKeyDown={onKeyDown}
        onChange={(event) => {
          setTyped(event.target.value)
          setPlace(0)
        }}
      />
      <span role="status" className="shrink-0 px-2 text-xs text-muted tabular-nums">
        {wanted && (found ? `${place + 1} of ${total}` : 'No match')}
      </span>
      <IconButton icon={ChevronUp} label="Previous match" disabled={!found} onClick={() => step(-1)} />
      <IconButton icon={ChevronDown} label="Next match" disabled={!found} onClick={() => step(1)} />
      <IconButton icon={X} label="Stop finding" onClick={onClose} />
    </div>
  )
}
