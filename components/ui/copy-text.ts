import { masking } from './preferences'
import { toast } from './toast'

/** The clipboard API exists only in secure contexts, and a dashboard on a LAN is often plain HTTP. */
function copyByCommand(text: string): boolean {
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData('text/plain', text)
    event.preventDefault()
  }
  // Safari fires no copy event without a selection.
  const anchor = document.body.appendChild(document.createElement('span'))
  anchor.textContent = '.'
  getSelection()?.selectAllChildren(anchor)
  document.addEventListener('copy', fill)
  try {
    return document.execCommand('copy')
  } finally {
    document.removeEventListener('copy', fill)
    anchor.remove()
  }
}

/** Copies text, and says so when the browser refuses. With `what`, also says when it worked. */
export async function copyText(text: string, what?: string, { isMasked = false } = {}): Promise<boolean> {
  let copied = true
  try {
    await navigator.clipboard.writeText(text)
  } catch {
    copied = copyByCommand(text)
  }
  if (!copied) toast.error('The browser did not allow copying. Select the text and copy it by hand.')
  else if (masking.get() === 'on' && !isMasked)
    toast.success(`Copied${what ? ` ${what}` : ''}. The copy is not masked: it holds the real values.`)
  else if (what) toast.success(`Copied ${what}`)
  return copied
}
