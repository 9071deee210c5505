import type { ReactNode } from 'react'
import { FindingCard } from '@/components/features/diagnosis/finding-card'
import { Callout, Card, CodeBlock, formatCount, formatDuration, Section } from '@/components/ui'
import type { EndpointView } from '@/lib/contract/endpoint'
import { PROBE_GROUPS, type ProbeView, type ReceiverCheckView } from '@/lib/contract/receiver-check'
import { tally } from '@/lib/contract/tally-probes'
import { ProbeRow } from './probe-row'

interface Props {
  report: ReceiverCheckView
  endpoint: EndpointView
}

function Checklist({
  report: { ok, probes, findings, notes, requestCount, durationMs },
}: Pick<Props, 'report'>): ReactNode {
  // A finding that is named after a probe only repeats that probe’s row.
  const causes = findings.filter(({ code }) => !probes.some(({ id }) => code === `handler_${id}`))
  const isFirstWithAnswer = (probe: ProbeView): boolean =>
    probes.find(({ fix, answer }) => fix && answer === probe.answer) === probe
  return (
    <>
      <Callout
        role="status"
        tone={ok ? 'ok' : 'danger'}
        title={ok ? 'Your handler passes' : 'Your handler fails'}
      >
        {tally(probes)}. {formatCount(requestCount, 'request')} in {formatDuration(durationMs)}.{' '}
        {notes.join(' ')}
      </Callout>
      {causes.length > 0 && (
        <Card flush title="Findings">
          <ul className="divide-y px-1">
            {causes.map((finding) => (
              <FindingCard key={finding.code} finding={finding} />
            ))}
          </ul>
        </Card>
      )}
      {Object.entries(PROBE_GROUPS).map(([group, title]) => (
        <Card key={group} flush title={title}>
          <ul className="divide-y">
            {probes
              .filter((probe) => probe.group === group)
              .map((probe) => (
                <ProbeRow
                  key={probe.id}
                  probe={isFirstWithAnswer(probe) ? probe : { ...probe, answer: null }}
                />
              ))}
          </ul>
        </Card>
      ))}
    </>
  )
}

export function CheckReport({ report, endpoint }: Props): ReactNode {
  const [unreachable] = report.probes.length === 0 ? report.findings : []
  const command = `hookproof check --provider ${endpoint.provider} --to '${report.url.replaceAll("'", '%27')}'`
  return (
    <>
      {unreachable ? (
        <Callout role="alert" tone="danger" title={unreachable.summary}>
          {unreachable.fix}
        </Callout>
      ) : (
        <Checklist report={report} />
      )}
      <Section
        title="From your own machine, or in CI"
        description="This needs no server. It takes the secret from HOOKPROOF_SECRET, and exits with 1 on a failure."
      >
        <CodeBlock code={command} label="command" />
      </Section>
    </>
  )
}
