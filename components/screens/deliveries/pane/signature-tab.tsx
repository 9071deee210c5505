'use client'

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
import { Button, Fact, Facts, formatDuration, Section } from '@/components/ui'
import type { DeliveryView } from '@/lib/contract/delivery'
import { MatchedSecret } from './matched-secret'
import { Timestamp } from './timestamp'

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
