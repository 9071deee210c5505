import type { ReactNode } from 'react'
import { formatCount, Progress as ProgressBar } from '@/components/ui'
import type { InferenceLine, InferenceView, Progress } from '@/lib/contract/inference'

const STAGES = { body: 'Trying messages of the body and headers', fields: 'Trying messages of the fields' }

/** Reads the lines of a search as they arrive. */
export async function readInference(
  response: Response,
  onProgress: (progress: Progress) => void,
): Promise<InferenceView> {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader()
  let unfinished = ''
  for (let chunk = await reader?.read(); chunk?.value !== undefined; chunk = await reader?.read()) {
    const texts = (unfinished + chunk.value).split('\n')
    unfinished = texts.pop() ?? ''
    for (const text of texts) {
      const line = JSON.parse(text) as InferenceLine
      if ('result' in line) return line.result
      onProgress(line.progress)
    }
  }
  throw new Error('The search ended without a result. Try it again.')
}

export function InferenceProgress({
  progress: { stage, candidates, percent },
}: {
  progress: Progress
}): ReactNode {
  return (
    <div className="flex flex-col gap-2">
      <p role="status">{STAGES[stage]}…</p>
      <ProgressBar label="Search for the scheme" value={percent} />
      <p className="text-xs text-muted tabular-nums">
        {formatCount(candidates, 'signature')} computed. The search ends within ten seconds.
      </p>
    </div>
  )
}
