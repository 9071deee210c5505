import type { ReactNode } from 'react'
import { Badge, Card, formatDuration } from '@/components/ui'
import type { ProviderView } from '@/lib/contract/provider'

export function SetupSteps({ provider }: { provider: ProviderView }): ReactNode {
  return (
    <ol className="list-decimal space-y-1 pl-5 marker:text-muted">
      {provider.setup.map((step) => (
        <li key={step}>{step}</li>
      ))}
    </ol>
  )
}

/** How a provider signs and retries, and how well that is known. */
function ProviderFacts({ provider }: { provider: ProviderView }): ReactNode {
  const { scheme, evidence, docsUrl, defaultToleranceSeconds } = provider
  if (!scheme || !evidence) return null
  const facts: Record<string, ReactNode> = {
    Signature: (
      <>
        <code>{scheme.algorithm}</code>
        {scheme.signature.header && (
          <>
            {' '}
            in <code>{scheme.signature.header}</code>
          </>
        )}
      </>
    ),
    'Signed message': scheme.message && <code>{scheme.message}</code>,
    'Default tolerance': defaultToleranceSeconds && formatDuration(defaultToleranceSeconds * 1000),
    Acknowledgement: provider.acknowledgement,
    Retries: provider.retries.text,
    'URL check': provider.handshake,
    Evidence: (
      <>
        <Badge tone={evidence.level === 'third-party' ? 'warn' : 'info'}>{evidence.label}</Badge>{' '}
        {evidence.note}
      </>
    ),
  }
  const docs = docsUrl && (
    <a href={docsUrl} target="_blank" rel="noreferrer" className="link">
      {provider.name} docs
    </a>
  )
  return (
    <Card title={`About ${provider.name}`} actions={docs}>
      <dl className="flex flex-col gap-3">
        {Object.entries(facts)
          .filter(([, value]) => Boolean(value))
          .map(([label, value]) => (
            <div key={label}>
              <dt className="text-xs text-muted">{label}</dt>
              <dd className="wrap-anywhere">{value}</dd>
            </div>
          ))}
      </dl>
    </Card>
  )
}

/** A page's content, with the provider's facts beside it where there is room. */
export function BesideProviderFacts({
  provider,
  children,
}: {
  provider: ProviderView
  children: ReactNode
}): ReactNode {
  return (
    <div className="flex flex-col gap-4 md:flex-row md:items-start">
      <div className="flex min-w-0 grow basis-0 flex-col gap-4">{children}</div>
      <div className="empty:hidden md:w-72">
        <ProviderFacts provider={provider} />
      </div>
    </div>
  )
}
