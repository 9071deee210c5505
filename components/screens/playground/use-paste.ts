import { useEffect, useState } from 'react'
import { api } from '@/components/api/client'
import { PasteError, type Paste } from '@/lib/wire/paste/parse-paste'
import { type Form, readPaste, toApiRequest } from './form'

export interface PasteState {
  paste?: Paste
  problem?: string
  /** Provider ids, likeliest first. Undefined until the server has answered. */
  detected?: string[]
}

const PAUSE_MS = 200

/** Reads the request and detects its provider, once typing pauses. */
export function usePaste({ text, file }: Form): PasteState {
  const [reading, setReading] = useState<PasteState>({})
  useEffect(() => {
    let isCurrent = true
    async function read(): Promise<void> {
      if (!file && !text.trim()) return setReading({})
      const paste = readPaste({ text, file })
      setReading(({ detected }) => ({ paste, detected }))
      const { providers } = await api.post('/detections', { body: toApiRequest(paste) })
      if (isCurrent) setReading({ paste, detected: providers })
    }
    // Verifying detects again, and shows the error of a server that is out of reach.
    const report = (error: unknown) => error instanceof PasteError && setReading({ problem: error.message })
    const timer = setTimeout(() => void read().catch(report), PAUSE_MS)
    return () => {
      isCurrent = false
      clearTimeout(timer)
    }
  }, [text, file])
  return reading
}
