import type { ReactNode } from 'react'
import { FormView } from '@/components/shared/body/form-view'
import { HeaderList } from '@/components/shared/body/header-list'
import { CopyableText, SenderText } from '@/components/shared/body/sender-text'
import { Callout, CopyButton, Fact, Facts, Section, Badge, CodeBlock, formatDuration } from '@/components/ui'
import type { DeliveryView, ReplyView } from '@/lib/contract/delivery'
import { Timestamp } from './timestamp'

function ReplySection({ reply }: { reply: ReplyView | null }): ReactNode {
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

export function RequestTab({ delivery }: { delivery: DeliveryView }): ReactNode {
  const { id, method, target, remoteAddress, headers } = delivery
  const query = new URLSearchParams(/\?.*/s.exec(target)?.[0])
  const fields = Array.from(query, ([name, value]) => ({ name, value }))
  return (
    <>
      <Facts>
        <Fact label="Method">
          <code>{method}</code>
        </Fact>
        <Fact label="Path">
          <CopyableText name="path">{target}</CopyableText>
        </Fact>
        <Fact label="Source IP">
          {remoteAddress ? <CopyableText name="source IP">{remoteAddress}</CopyableText> : 'Not known'}
        </Fact>
        <Fact label="Received">
          <Timestamp iso={delivery.receivedAt} />
        </Fact>
        <Fact label="Delivery id">
          <CopyableText name="delivery id">{id}</CopyableText>
        </Fact>
      </Facts>
      {fields.length > 0 && (
        <Section level={3} title="Query">
          <div className="rounded-lg border bg-sunken">
            <FormView fields={fields} />
          </div>
        </Section>
      )}
      <Section
        level={3}
        title={
          <>
            Headers
            <span className="ml-2 font-normal text-muted">
              {headers.length === 0 ? 'none' : !delivery.isNormalised && 'in wire order'}
            </span>
          </>
        }
        actions={
          <CopyButton
            text={headers.map((pair) => pair.join(': ')).join('\n')}
            label="Copy all headers"
            className="-my-1 mr-1"
          />
        }
      >
        {delivery.isNormalised && (
          <Callout tone="neutral">
            These headers were normalised on the way in, so their case, order and repeats may differ from what
            was sent. <code>npm start</code> receives them untouched.
          </Callout>
        )}
        <HeaderList headers={headers} withheld={delivery.maskedHeaders} />
      </Section>
      <ReplySection reply={delivery.reply} />
    </>
  )
}
