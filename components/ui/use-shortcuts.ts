import { useEffect } from 'react'
import { commands } from './use-command'

const SEQUENCE_MS = 1500
/** Browsers limit how often the URL may change, and a held key changes it each time. */
export const REPEAT_MS = 110

const TYPING = 'input:not([type=checkbox],[type=radio]),textarea,select,[contenteditable]'
const OVERLAYS = '[role=dialog],[role=alertdialog],[role=menu]'

/** A key press as commands name it. Shift is part of a symbol such as `?`, so it is named only elsewhere. */
function nameOf(event: KeyboardEvent): string {
  const key = event.key.toLowerCase()
  const shift = event.shiftKey && /^[a-z]/.test(key)
  return `${event.ctrlKey || event.metaKey ? 'mod+' : ''}${shift ? 'shift+' : ''}${key}`
}

/** Runs the registered commands by their keys, except while the user types or an overlay is open. */
export function useShortcuts(): void {
  useEffect(() => {
    let previous = { name: '', atMs: 0 }

    function onKeyDown(event: KeyboardEvent): void {
      // A browser's autofill sends a keydown without a key.
      if (!event.key || event.defaultPrevented || event.altKey || event.isComposing) return
      const name = nameOf(event)
      const isTyping = event.target instanceof Element && event.target.closest(TYPING)
      if (document.querySelector(OVERLAYS) || (isTyping && name !== 'mod+k')) return

      const sinceMs = event.timeStamp - previous.atMs
      if (event.repeat && name === previous.name && sinceMs < REPEAT_MS) return
      const pressed = previous.name === 'g' && sinceMs < SEQUENCE_MS ? `g ${name}` : name
      previous = { name: pressed, atMs: event.timeStamp }

      const command = commands.get().findLast(({ keys }) => [keys].flat().includes(pressed))
      if (!command) return
      event.preventDefault()
      // Only moving repeats: a key held too long must not replay a delivery twice.
      if (!event.repeat || command.repeats) command.run()
    }

    addEventListener('keydown', onKeyDown)
    return () => removeEventListener('keydown', onKeyDown)
  }, [])
}
