import { WandSparkles } from 'lucide-react'
import type { ReactNode } from 'react'
import { useProvider } from '@/components/api/use-providers'
import { Findings } from '@/components/features/diagnosis/findings'
import { HandlerCodeToggle } from '@/components/features/handler-code/handler-code-toggle'
import { Signatures } from '@/components/shared/delivery/signatures'
import { CopyableText, SenderText } from '@/components/shared/body/sender-text'
import { CheckList } from '@/components/shared/delivery/check-list'
import { SignedMessage } from '@/components/shared/delivery/signed-message'
import { Button, Callout, Fact, Facts, Section, VerdictBadge } from '@/components/ui'
import type { Outcome } from './examine'

interface Props {
  outcome: Extract<Outcome, { provider: string }>
  onInfer: () => void
}

export function VerificationResult({
  outcome: { form, provider: id, verification, assumptions },
  onInfer,
}: Props): ReactNode {
  const provider = useProvider(id)
  const { verdict, reasonText, findings, searches, checks, eventId, eventType, message } = verification
  const isUnexplained =
    ['mismatch', 'malformed', 'unsigned'].includes(verdict) && !findings.some(({ proven }) => proven)
  const own = [...(provider?.options ?? []).filter(({ isSecret }) => !isSecret), ...(provider?.choices ?? [])]
  const names = [...own.map(({ name }) => name), ...(id === 'custom' ? ['scheme'] : [])]
  return (
    <>
      <p role="status" className="flex flex-wrap items-center gap-x-2.5 gap-y-1">
        <VerdictBadge verdict={verdict} />
        <span className="min-w-0 font-medium wrap-anywhere">
          <SenderText>{reasonText}</SenderText>
        </span>
      </p>
      <Findings findings={findings} searches={searches} />
      {assumptions.map((assumption) => (
        <Callout key={assumption} tone="neutral">
          {assumption}
        </Callout>
      ))}
      {isUnexplained && form.secret && (
        <Callout
          tone="neutral"
          icon={WandSparkles}
          action={
            <Button size="sm" onClick={onInfer}>
              Infer the scheme
            </Button>
          }
        >
          If the secret is right, the sender may sign in another way.
        </Callout>
      )}
      <Section level={3} title="Checks">
        <CheckList checks={checks} />
      </Section>
      <Facts>
        <Fact label="Provider">{provider?.name ?? id}</Fact>
        {eventType && (
          <Fact label="Event type">
            <SenderText>{eventType}</SenderText>
          </Fact>
        )}
        {eventId && (
          <Fact label="Event id">
            <CopyableText name="event id">{eventId}</CopyableText>
          </Fact>
        )}
        <Signatures message={message} />
      </Facts>
      {message.parts.length > 0 && <SignedMessage id="playground" message={message} />}
      <HandlerCodeToggle
        provider={id}
        options={Object.fromEntries(names.map((name) => [name, form.options[name]]))}
      />
    </>
  )
}
