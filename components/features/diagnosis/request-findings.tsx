'use client'

import { ClipboardList } from 'lucide-react'
import type { ReactNode } from 'react'
import { useSession } from '@/components/api/use-session'
import { useVerifyAgain } from '@/components/api/use-verify-again'
import { Button, Callout, VERDICT_LOOKS } from '@/components/ui'
import type { DeliveryView } from '@/lib/contract/delivery'
import type { Finding } from '@/lib/contract/diagnosis'
import { copyReport } from './copy-report'
import { FixButton, TrySecretButton } from './finding-actions'
import { Findings } from './findings'
import { useDiagnosis } from './use-diagnosis'

/** Whether the endpoint's secret is at fault, in a way that Hookproof cannot repair by itself. */
const needsOtherSecret = ({ area, code, proven, action }: Finding): boolean =>
  area === 'key' && !action && (!proven || code === 'key_retired')

/** Why a stored delivery failed, by today's settings. */
export function RequestFindings({ delivery }: { delivery: DeliveryView }): ReactNode {
  const { data, error, mutate } = useDiagnosis(delivery.id)
  const verifyAgain = useVerifyAgain(delivery)
  const canOperate = useSession().can('operator')
  if (error) {
    return (
      <Callout
        tone="danger"
        role="alert"
        title="The diagnosis failed"
        action={
          <Button size="sm" onClick={() => mutate()}>
            Try again
          </Button>
        }
      >
        {error.message}
      </Callout>
    )
  }
  if (!data) {
    return (
      <Callout tone="neutral" role="status">
        Looking for the cause…
      </Callout>
    )
  }
  if (data.findings.length === 0) {
    const button = (
      <Button size="sm" variant="primary" pending={verifyAgain.pending} onClick={() => verifyAgain.run(true)}>
        Verify again
      </Button>
    )
    return (
      <Callout action={canOperate && button}>
        By today’s secrets and settings, nothing is wrong with this delivery.
      </Callout>
    )
  }
  const { tone } = VERDICT_LOOKS[delivery.verdict]
  const report = (
    <Button
      size="sm"
      variant="ghost"
      icon={ClipboardList}
      onClick={() => copyReport(delivery, data.findings)}
    >
      Copy report
    </Button>
  )
  // A trial takes only live deliveries.
  const aboutSecret = delivery.origin === 'live' && data.findings.find(needsOtherSecret)
  return (
    <Findings
      {...data}
      banner={{
        tone: tone === 'danger' || tone === 'warn' ? tone : 'neutral',
        failedCheck: delivery.reasonText,
        action: report,
      }}
      renderAction={(finding) => {
        if (finding === aboutSecret) return <TrySecretButton delivery={delivery} />
        return finding.action && <FixButton deliveryId={delivery.id} finding={finding} />
      }}
    />
  )
}
