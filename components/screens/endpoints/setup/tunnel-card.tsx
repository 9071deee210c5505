import { useState, type ReactNode } from 'react'
import { useApi } from '@/components/api/use-api'
import { SettingsCard } from '../settings/settings-card'
import { useSettings } from '../settings/use-settings'
import { CodeBlock, Field, Input, Segmented } from '@/components/ui'
import type { EndpointView } from '@/lib/contract/endpoint'

const TUNNELS = {
  Cloudflare: (host: string) => `cloudflared tunnel --url http://${host}`,
  ngrok: (host: string) => `ngrok http ${host}`,
  SSH: (host: string) => `ssh -R 80:${host} nokey@localhost.run`,
}
const NAMES = Object.keys(TUNNELS) as (keyof typeof TUNNELS)[]

export function TunnelCard({ endpoint }: { endpoint: EndpointView }): ReactNode {
  const [tunnel, setTunnel] = useState<keyof typeof TUNNELS>('Cloudflare')
  const form = useSettings(endpoint, { publicUrl: endpoint.publicUrl ?? '' }, ({ publicUrl }) => ({
    publicUrl: publicUrl.trim() || null,
  }))
  const intakePort = useApi('/session').data?.intakePort
  const ownHost = location.protocol === 'http:' && location.port ? location.host : '127.0.0.1:4700'
  const host = intakePort ? `127.0.0.1:${intakePort}` : ownHost
  return (
    <SettingsCard
      form={form}
      title="Reach it from outside"
      description="A provider cannot call your own machine. Start a tunnel, and enter the address that it prints."
    >
      <div className="flex flex-col gap-2">
        <Segmented
          label="Tunnel"
          value={tunnel}
          onChange={setTunnel}
          options={NAMES.map((value) => ({ value, label: value }))}
        />
        <CodeBlock code={TUNNELS[tunnel](host)} label="the tunnel command" />
      </div>
      <Field
        label="Public URL"
        optional
        error={form.fieldError('publicUrl')}
        hint={
          <>
            A bare address gets <code>/in/{endpoint.slug}</code> added. The dashboard asks for a token through
            a tunnel too.
          </>
        }
      >
        <Input
          mono
          inputMode="url"
          placeholder="https://example.trycloudflare.com"
          {...form.text('publicUrl')}
        />
      </Field>
    </SettingsCard>
  )
}
