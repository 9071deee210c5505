import type { ReactNode } from 'react'
import { Field, Input } from '@/components/ui'
import type { EndpointView } from '@/lib/contract/endpoint'
import { completePublicUrl } from '@/lib/contract/public-url'
import { SettingsCard } from './settings-card'
import { useSettings } from './use-settings'

export function PublicUrlCard({ endpoint }: { endpoint: EndpointView }): ReactNode {
  const form = useSettings(endpoint, { publicUrl: endpoint.publicUrl ?? '' }, ({ publicUrl }) => ({
    publicUrl: completePublicUrl(publicUrl) || null,
  }))
  return (
    <SettingsCard
      form={form}
      title="Own URL"
      description="For an endpoint that the provider calls at another address than the server’s."
    >
      <Field
        label="Public URL"
        optional
        error={form.fieldError('publicUrl')}
        hint={
          <>
            A bare address gets <code>/in/{endpoint.slug}</code> added.
          </>
        }
      >
        <Input mono inputMode="url" placeholder="hooks.example.com" {...form.text('publicUrl')} />
      </Field>
    </SettingsCard>
  )
}
