'use client'

import Link from 'next/link'
import type { ReactNode } from 'react'
import { useJobResource } from '@/components/api/use-job-resource'
import { useProvider } from '@/components/api/use-providers'
import { CodeBlock, Time } from '@/components/ui'
import type { DeliveryView } from '@/lib/contract/delivery'
import { AppCheckFindings } from './app-check-findings'
import { AppSignatureForm } from './app-signature-form'

/** What the app did with the delivery's latest attempt if that is known, and how to find it out. */
export function AppDiagnosis({ delivery }: { delivery: DeliveryView }): ReactNode {
  const { id, verdict, endpointId } = delivery
  const provider = useProvider(delivery.provider)
  const latest = useJobResource('/deliveries/{id}/attempts', { params: { id }, query: { limit: 1 } }).data
    ?.data[0]
  const check = latest?.appCheck
  return (
    <>
      {check && check.findings.length > 0 && (
        <section role="status" className="mt-1 flex min-w-0 flex-col gap-1.5">
          <p className="text-muted">
            Seen in your app by <code>hookproof run</code> at <Time value={latest.at} format="short" />
          </p>
          <AppCheckFindings check={check} />
        </section>
      )}
      <details className="min-w-0">
        <summary className="cursor-pointer text-muted hover:text-fg">
          {verdict === 'valid' ? 'It verifies here but fails in my app' : 'Find out what my app hashed'}
        </summary>
        <div className="mt-2 flex flex-col gap-2">
          <p>Start your Node app under Hookproof, and replay this delivery to it. The app needs no change.</p>
          <CodeBlock code="hookproof run -- npm run dev" label="the command" />
          <p className="text-muted">
            The terminal says what your app hashed, and how to fix it. With an operator’s token in{' '}
            <code>HOOKPROOF_TOKEN</code> and this server in <code>HOOKPROOF_URL</code>, the finding shows here
            too. For other languages, use the{' '}
            <Link href={`/receiver-check?endpointId=${endpointId}`} prefetch={false} className="link">
              receiver check
            </Link>
            .
          </p>
          {provider?.secret?.kind === 'shared' && <AppSignatureForm deliveryId={id} />}
        </div>
      </details>
    </>
  )
}
