import clsx from 'clsx'
import type { ReactNode } from 'react'
import { SenderText } from '@/components/shared/body/sender-text'
import { Callout, VERDICT_LOOKS } from '@/components/ui'
import type { PreviewView } from '@/lib/contract/preview'
import { findDamage } from '@/lib/signatures/judge/find-damage'

interface Props {
  preview: PreviewView
  isOutdated: boolean
  secret: string
}

export function PreviewVerdict({ preview, isOutdated, secret }: Props): ReactNode {
  // The secret's own field points out paste damage.
  const warnings = preview.secretWarnings.filter((warning) => !findDamage(secret).includes(warning))
  const { label, tone, icon } = VERDICT_LOOKS[preview.verdict]
  return (
    <div
      role="status"
      aria-busy={isOutdated}
      className={clsx('flex flex-col gap-2', isOutdated && 'grayscale')}
    >
      <Callout tone={tone} icon={icon} title={`This delivery would be: ${label}`}>
        <SenderText>{preview.reasonText}</SenderText>
      </Callout>
      {preview.verdict !== 'valid' &&
        warnings.map((warning) => (
          <Callout key={warning} tone="warn">
            {warning}
          </Callout>
        ))}
    </div>
  )
}
