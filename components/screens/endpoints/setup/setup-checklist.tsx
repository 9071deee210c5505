import clsx from 'clsx'
import { Check } from 'lucide-react'
import Link from 'next/link'
import { useMemo, type ReactNode } from 'react'
import { useStream } from '@/components/api/stream'
import { throttle } from '@/components/api/throttle'
import { useApi } from '@/components/api/use-api'
import type { EndpointProps } from '@/components/shared/endpoint/endpoint-props'
import { isInUse, secretsOf } from '@/components/shared/endpoint/secret-state'
import { deliveriesUrl } from '@/components/shared/filter/list-query'
import { Callout, Card, CodeBlock, Time, VerdictBadge } from '@/components/ui'
import type { DeliverySummary } from '@/lib/contract/delivery'
import { isPublicHost } from '@/lib/signatures/judge/endpoint-warnings'
import { MissingKeys, missingKeysOf } from './missing-keys'
import { PublicAddress } from './public-address'

function Step({
  title,
  isDone,
  children,
}: {
  title: string
  isDone: boolean
  children: ReactNode
}): ReactNode {
  return (
    <li className="flex gap-3 px-4 py-3.5 [counter-increment:step]">
      <span
        aria-hidden
        className={clsx(
          'flex size-5 shrink-0 items-center justify-center rounded-full text-xs font-semibold',
          isDone ? 'bg-ok-soft text-ok' : 'bg-accent-soft text-accent before:content-[counter(step)]',
        )}
      >
        {isDone && <Check className="size-3" strokeWidth={3} />}
      </span>
      <div className="flex min-w-0 grow flex-col gap-2">
        <h3 className="font-semibold">
          {title}
          {isDone && <span className="sr-only">: done</span>}
        </h3>
        {children}
      </div>
    </li>
  )
}

/** Samples and imports say nothing about the connection, so they do not count. */
function useLatestLive(endpointId: string): DeliverySummary | undefined {
  const { data, mutate } = useApi('/deliveries', { query: { endpointId, origin: 'live', limit: 1 } })
  const reload = useMemo(() => throttle(() => mutate(), 1000), [mutate])
  useStream((event) => {
    if (event.type === 'ready' || (event.type === 'delivery' && event.delivery.endpointId === endpointId))
      reload()
  })
  return data?.data[0]
}

function SecretStep(props: EndpointProps): ReactNode {
  const { endpoint, provider } = props
  const secrets = secretsOf(endpoint, 'verify').filter(isInUse)
  const damage = secrets.flatMap(({ warnings }) => warnings)
  const publicKey = secretsOf(endpoint, 'privateKey').find(isInUse)?.publicKey
  const isComplete = missingKeysOf(props).length === 0
  const toSecrets = (
    <Link href="?tab=secrets" className="link">
      Open the secrets
    </Link>
  )
  return (
    <Step title="Paste the secret" isDone={isComplete && damage.length === 0}>
      <MissingKeys {...props} />
      {damage.length > 0 ? (
        <Callout tone="warn" title="The secret looks damaged" action={toSecrets}>
          {damage.join(' ')}
        </Callout>
      ) : (
        isComplete && (
          <p className="text-muted">
            {secrets.length > 0 ? 'Saved.' : `None is needed: ${provider.name}’s key is built in.`}{' '}
            {toSecrets}
          </p>
        )
      )}
      {publicKey && (
        <>
          <p className="text-muted">{provider.name} encrypts to this public key:</p>
          <CodeBlock code={publicKey} label="the public half" className="max-h-20" />
        </>
      )}
    </Step>
  )
}

/** The steps to a first live delivery, in the order in which they can be done. */
export function SetupChecklist(props: EndpointProps): ReactNode {
  const { endpoint, provider } = props
  const latest = useLatestLive(endpoint.id)
  const isPublic = isPublicHost(new URL(endpoint.url).hostname)
  const hasPassed = latest?.verdict === (provider.secret ? 'valid' : 'unchecked')
  const sender = provider.scheme ? provider.name : 'the sender'
  return (
    <Card flush title={`Connect ${sender}`}>
      <ol aria-label="Set-up steps" className="divide-y [counter-reset:step]">
        <Step title="Get a public address" isDone={isPublic}>
          <PublicAddress endpoint={endpoint} isSet={isPublic} />
        </Step>
        <Step title={`Give ${sender} the URL`} isDone={!!latest}>
          <CodeBlock
            code={endpoint.url}
            label="the endpoint’s URL"
            className={clsx(!isPublic && 'text-muted!')}
          />
          {!isPublic && (
            <p className="text-xs text-warn">This URL works only locally. Step 1 gives you a public one.</p>
          )}
          <details open={isPublic && !latest}>
            <summary className="w-fit text-muted hover:text-fg">How to do that</summary>
            <ul className="mt-1 list-disc space-y-1 pl-5 marker:text-muted">
              {provider.setup.map((step) => (
                <li key={step}>{step}</li>
              ))}
            </ul>
          </details>
        </Step>
        {provider.secret && <SecretStep {...props} />}
        <Step title="Wait for the first live delivery" isDone={hasPassed}>
          <p role="status" className="flex flex-wrap items-center gap-x-2 text-muted">
            {latest ? (
              <>
                <VerdictBadge verdict={latest.verdict} />
                <span>
                  The latest came <Time value={latest.receivedAt} />.
                </span>
                <Link href={deliveriesUrl({ endpointId: endpoint.id, delivery: latest.id })} className="link">
                  {hasPassed ? 'Inspect it' : 'See why'}
                </Link>
              </>
            ) : (
              'None yet. It shows here at once.'
            )}
          </p>
        </Step>
      </ol>
    </Card>
  )
}
