import { masking } from './preferences'
import { toast } from './toast'

/** Saves what the page already holds as a file. */
export function download(fileName: string, content: BlobPart, type = 'application/octet-stream'): void {
  const link = document.createElement('a')
  link.href = URL.createObjectURL(new Blob([content], { type }))
  link.download = fileName
  link.click()
  if (masking.get() === 'on') toast.success('The file is not masked: it holds the real values.')
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000)
}
