import type { ReactNode } from 'react'
import { HeaderList } from '@/components/shared/body/header-list'
import { SenderText } from '@/components/shared/body/sender-text'
import { Badge, CodeBlock, formatDuration, Section } from '@/components/ui'
import type { ReplyView } from '@/lib/contract/delivery'

export function ReplySection({ reply }: { reply: ReplyView | null }): ReactNode {
  if (!reply)
    return <Section level={3} title="Reply" description="No reply is on record for this delivery." />
  return (
    <Section
      level={3}
      title={
        <span className="flex flex-wrap items-center gap-2">
          Reply
          <Badge tone={reply.status < 300 ? 'ok' : 'danger'}>{reply.status}</Badge>
          {reply.isCustom && <Badge tone="warn">Custom reply</Badge>}
          {!!reply.delayMs && (
            <span className="font-normal text-muted">after {formatDuration(reply.delayMs)}</span>
          )}
        </span>
      }
    >
      <HeaderList headers={reply.headers} />
      {reply.body ? (
        <CodeBlock code={reply.body} label="reply body" className="max-h-72">
          <SenderText>{reply.body}</SenderText>
        </CodeBlock>
      ) : (
        <p className="text-muted">Its body was empty.</p>
      )}
    </Section>
  )
}
