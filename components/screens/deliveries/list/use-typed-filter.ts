import { useEffect, useRef, useState, type ChangeEvent } from 'react'
import type { UrlName } from '@/components/shared/filter/list-query'
import { changeFilter } from '@/components/shared/filter/use-list-url'

const PAUSE_MS = 250

interface InputProps {
  value: string
  onChange: (event: ChangeEvent<HTMLInputElement>) => void
  onBlur: () => void
}

/** The props of a text input whose value goes into the URL at each pause in typing. */
export function useTypedFilter(name: UrlName, applied = ''): InputProps {
  const [value, setValue] = useState(applied)
  const sent = useRef(applied)
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined)

  // The back button or a chip changed the URL. An echo of what was typed must not undo later keys.
  useEffect(() => {
    if (applied === sent.current) return
    sent.current = applied
    setValue(applied)
  }, [applied])

  function send(text: string): void {
    clearTimeout(timer.current)
    if (text.trim() === sent.current) return
    sent.current = text.trim()
    changeFilter({ [name]: sent.current })
  }

  return {
    value,
    onChange({ target }) {
      setValue(target.value)
      clearTimeout(timer.current)
      timer.current = setTimeout(send, PAUSE_MS, target.value)
    },
    onBlur: () => send(value),
  }
}
