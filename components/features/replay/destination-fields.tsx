import type { ComponentProps, ReactNode } from 'react'
import { Checkbox, Field, Input, Segmented } from '@/components/ui'
import type { Signing } from '@/lib/contract/replay'

const SIGNINGS = [
  { value: 'original', label: 'Original signature' },
  { value: 'fresh', label: 'Re-sign' },
] as const

/** People paste `localhost:3000/hook`, as a browser takes it. Elsewhere the scheme is not guessed. */
export function completeUrl(typed: string): string {
  const url = typed.trim()
  return /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?(\/|$)/i.test(url) ? `http://${url}` : url
}

export function UrlField({
  error,
  hint,
  ...input
}: ComponentProps<'input'> & { error?: string; hint?: string }): ReactNode {
  return (
    <Field label="Target URL" error={error} hint={hint}>
      <Input mono inputMode="url" placeholder="http://localhost:3000/webhooks" {...input} />
    </Field>
  )
}

interface SigningProps {
  value: Signing
  onChange: (signing: Signing) => void
  hints?: Partial<Record<Signing, string>>
}

const HINTS = {
  original: 'The signature and timestamp go out as they arrived.',
  fresh: 'A new timestamp and signature, made with the endpoint’s secret in the provider’s own scheme.',
}

export function SigningField({ value, onChange, hints }: SigningProps): ReactNode {
  return (
    <div className="flex flex-col gap-1">
      <Segmented label="Signing" value={value} onChange={onChange} options={SIGNINGS} />
      <p className="text-xs text-muted">{hints?.[value] ?? HINTS[value]}</p>
    </div>
  )
}

export function AppendPathField(props: {
  checked: boolean
  onCheckedChange: (checked: boolean) => void
}): ReactNode {
  return <Checkbox label="Add the path and query that came after the endpoint’s URL" {...props} />
}
