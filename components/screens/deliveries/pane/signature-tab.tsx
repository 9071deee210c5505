'use client'

import Link from 'next/link'
import { ShieldCheck } from 'lucide-react'
import type { ReactNode } from 'react'
import { useApi } from '@/components/api/use-api'
import { useEndpoint } from '@/components/api/use-endpoints'
import { useSession } from '@/components/api/use-session'
import { useVerifyAgain } from '@/components/api/use-verify-again'
import { HandlerCodeToggle } from '@/components/features/handler-code/handler-code-toggle'
import { SoonLoaded } from '@/components/shared/body/soon-loaded'
import { CheckList } from '@/components/shared/delivery/check-list'
import { Signatures } from '@/components/shared/delivery/signatures'
import { SignedMessage } from '@/components/shared/delivery/signed-message'
import { SecretName } from '@/components/shared/endpoint/secret-name'
import { Button, Fact, Facts, formatDuration, Section, Badge, Time } from '@/components/ui'
import type { DeliveryView } from '@/lib/contract/delivery'
import { Timestamp } from './timestamp'

const STATUS_LOOKS = {
  active: { tone: 'ok', label: 'Active' },
  expiring: { tone: 'warn', label: 'In its grace period' },
  expired: { tone: 'neutral', label: 'Expired since' },
  revoked: { tone: 'neutral', label: 'Revoked since' },
} as const

function MatchedSecret({ endpointId, secretId }: { endpointId: string; secretId: string }): ReactNode {
  const secret = useEndpoint(endpointId).data?.secrets.find(({ id }) => id === secretId)
  return (
    <span className="flex flex-wrap items-baseline gap-x-2">
      <Link href={`/endpoints/${endpointId}?tab=secrets`} className="link">
        {secret ? <SecretName secret={secret} /> : 'The endpoint’s secrets'}
      </Link>
      {secret && (
        <>
          <Badge tone={STATUS_LOOKS[secret.status].tone}>{STATUS_LOOKS[secret.status].label}</Badge>
          <span className="text-muted">
            added <Time value={secret.createdAt} />
          </span>
        </>
      )}
    </span>
  )
}

function Timing({ signedAt, receivedAt }: { signedAt: string; receivedAt: string }): ReactNode {
  const gapMs = Date.parse(receivedAt) - Date.parse(signedAt)
  return (
    <>
      <Fact label="Signed">
        <Timestamp iso={signedAt} />
      </Fact>
      <Fact label="Received">
        <Timestamp iso={receivedAt} />
      </Fact>
      <Fact label="Gap">
        It arrived {formatDuration(gapMs)} {gapMs < 0 ? 'before' : 'after'} its timestamp.
      </Fact>
    </>
  )
}

export function SignatureTab({ delivery }: { delivery: DeliveryView }): ReactNode {
  const { id, endpointId, secretId, signedAt } = delivery
  const message = useApi('/deliveries/{id}/message', { params: { id } })
  const endpoint = useEndpoint(endpointId).data
  const verifyAgain = useVerifyAgain(delivery)
  const canOperate = useSession().can('operator')
  const hasFacts =
    secretId || signedAt || message.data?.receivedSignatures.length || message.data?.expectedSignature
  return (
    <>
      <Section
        level={3}
        title="Checks"
        actions={
          canOperate && (
            <Button
              size="sm"
              icon={ShieldCheck}
              pending={verifyAgain.pending}
              onClick={() => verifyAgain.run(false)}
            >
              Verify again
            </Button>
          )
        }
      >
        <CheckList checks={delivery.checks} />
      </Section>
      {hasFacts && (
        <Facts>
          {secretId && (
            <Fact label="Secret">
              <MatchedSecret endpointId={endpointId} secretId={secretId} />
            </Fact>
          )}
          {message.data && <Signatures message={message.data} />}
          {signedAt && <Timing signedAt={signedAt} receivedAt={delivery.receivedAt} />}
        </Facts>
      )}
      <SoonLoaded resource={message}>
        {(data) => data.parts.length > 0 && <SignedMessage id={id} message={data} />}
      </SoonLoaded>
      {endpoint && (
        <HandlerCodeToggle
          provider={endpoint.provider}
          options={endpoint.options}
          toleranceSeconds={endpoint.toleranceSeconds}
        />
      )}
    </>
  )
}
