import type { ReactNode } from 'react'
import { Badge, Card, formatDuration } from '@/components/ui'
import type { ProviderView } from '@/lib/contract/provider'

/** How a provider signs and retries, and how well that is known. */
export function ProviderFacts({ provider }: { provider: ProviderView }): ReactNode {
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
      <details>
        <summary className="w-fit text-muted hover:text-fg">How it signs and retries</summary>
        <dl className="mt-3 flex flex-col gap-3">
          {Object.entries(facts)
            .filter(([, value]) => Boolean(value))
            .map(([label, value]) => (
              <div key={label}>
                <dt className="text-xs text-muted">{label}</dt>
                <dd className="wrap-anywhere">{value}</dd>
              </div>
            ))}
        </dl>
      </details>
    </Card>
  )
}
