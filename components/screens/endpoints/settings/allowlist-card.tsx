import { Plus } from 'lucide-react'
import type { ReactNode } from 'react'
import type { EndpointProps } from '@/components/shared/endpoint/endpoint-props'
import { Button, Field, Textarea } from '@/components/ui'
import { readAddresses } from './read-addresses'
import { SettingsCard } from './settings-card'
import { useSettings } from './use-settings'

export function AllowlistCard({ endpoint, provider }: EndpointProps): ReactNode {
  const form = useSettings(endpoint, { addresses: endpoint.allowedIps.join('\n') }, ({ addresses }) => ({
    allowedIps: readAddresses(addresses),
  }))
  const listed = readAddresses(form.draft.addresses)
  return (
    <SettingsCard
      form={form}
      title="Address allowlist"
      description="A delivery from any other address is stored as forbidden. Empty lets every address in."
    >
      <Field
        label="Addresses and CIDR ranges"
        error={form.fieldError('allowedIps')}
        hint={
          <>
            One a line. Behind a tunnel or proxy, name it in <code>HOOKPROOF_TRUSTED_PROXIES</code>, or every
            delivery seems to come from it.
          </>
        }
      >
        <Textarea
          mono
          rows={Math.min(Math.max(listed.length + 1, 3), 10)}
          placeholder="203.0.113.0/24"
          {...form.text('addresses')}
        />
      </Field>
      {provider.addressPresets.length > 0 && (
        <div role="group" aria-label="Presets" className="flex flex-wrap items-center gap-1.5">
          <span className="text-xs text-muted">Published by {provider.name}:</span>
          {provider.addressPresets.map(({ label, addresses }) => (
            <Button
              key={label}
              size="sm"
              icon={Plus}
              disabled={addresses.every((address) => listed.includes(address))}
              onClick={() => form.change({ addresses: [...new Set([...listed, ...addresses])].join('\n') })}
            >
              {label}
            </Button>
          ))}
        </div>
      )}
    </SettingsCard>
  )
}
