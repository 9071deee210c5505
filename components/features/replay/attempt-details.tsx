import type { ReactNode } from 'react'
import { HeaderList } from '@/components/shared/body/header-list'
import { useMask } from '@/components/shared/body/use-mask'
import { CodeBlock } from '@/components/ui'
import type { AttemptView } from '@/lib/contract/replay'

function Headers({ label, headers }: { label: string; headers: AttemptView['requestHeaders'] }): ReactNode {
  if (headers.length === 0) return null
  return (
    <details>
      <summary className="w-fit cursor-pointer py-0.5 text-muted hover:text-fg">
        {label} ({headers.length})
      </summary>
      <div className="mt-1">
        <HeaderList headers={headers} />
      </div>
    </details>
  )
}

/** What the app answered, and the headers that went each way. */
export function AttemptDetails({ attempt }: { attempt: AttemptView }): ReactNode {
  const { status, responseBody, responseBodyEncoding, isResponseTruncated } = attempt
  const mask = useMask()
  const notes = [
    status !== null && !responseBody && 'The answer had no body.',
    responseBodyEncoding === 'base64' && 'The answer is not text, so it is shown in base64.',
    isResponseTruncated && 'Only the start of the answer was kept.',
  ].filter(Boolean)
  return (
    <div className="flex min-w-0 flex-col gap-1.5">
      {responseBody && (
        <CodeBlock code={responseBody} label="the app’s answer" className="max-h-48">
          {mask.text(responseBody)}
        </CodeBlock>
      )}
      {notes.length > 0 && <p className="text-xs text-muted">{notes.join(' ')}</p>}
      <Headers label="Headers received" headers={attempt.responseHeaders} />
      <Headers label="Headers sent" headers={attempt.requestHeaders} />
    </div>
  )
}
