import { useState, type ReactNode } from 'react'
import { api } from '@/components/api/client'
import { refresh, useApi } from '@/components/api/use-api'
import { useSession } from '@/components/api/use-session'
import { Button, CodeBlock, ErrorNote, Field, Input, Segmented } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import { useDraft } from '@/components/ui/use-draft'
import type { EndpointView } from '@/lib/contract/endpoint'

const TUNNELS = {
  Cloudflare: (host: string) => `cloudflared tunnel --url http://${host}`,
  ngrok: (host: string) => `ngrok http ${host}`,
  SSH: (host: string) => `ssh -R 80:${host} nokey@localhost.run`,
}
const TUNNEL_NAMES = Object.keys(TUNNELS) as (keyof typeof TUNNELS)[]

function AddressForm({ intakePort, onDone }: { intakePort: number | null; onDone: () => void }): ReactNode {
  const [tunnel, setTunnel] = useState<keyof typeof TUNNELS>('Cloudflare')
  const [typed, setTyped] = useDraft('public address', '')
  const save = useAction(async () => {
    await api.patch('/settings', { body: { publicUrl: typed.trim() || null } })
    await refresh('/session', '/endpoints')
    setTyped('')
    onDone()
  })
  const ownHost = location.protocol === 'http:' && location.port ? location.host : '127.0.0.1:4700'
  return (
    <form
      aria-label="Public address"
      className="flex flex-col gap-2"
      onSubmit={(event) => {
        event.preventDefault()
        void save.run()
      }}
    >
      <Segmented
        label="Tunnel"
        value={tunnel}
        onChange={setTunnel}
        options={TUNNEL_NAMES.map((value) => ({ value, label: value }))}
      />
      <CodeBlock
        code={TUNNELS[tunnel](intakePort ? `127.0.0.1:${intakePort}` : ownHost)}
        label="the tunnel command"
      />
      <Field label="The address that it prints" error={save.fieldError('publicUrl')}>
        <div className="flex gap-2">
          <Input
            mono
            inputMode="url"
            placeholder="example.trycloudflare.com"
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
          />
          <Button type="submit" pending={save.pending}>
            Save
          </Button>
        </div>
      </Field>
      <ErrorNote error={save.error} />
    </form>
  )
}

/** The address at which providers reach this server. It is set once, for all endpoints. */
export function PublicAddress({ endpoint, isSet }: { endpoint: EndpointView; isSet: boolean }): ReactNode {
  const session = useApi('/session').data
  const isAdmin = useSession().can('admin')
  const [isChanging, setChanging] = useState(false)
  if (!session) return null
  const fixedBy = endpoint.publicUrl
    ? 'this endpoint’s settings'
    : session.isPublicUrlFixed && 'HOOKPROOF_PUBLIC_URL'
  const canChange = isAdmin && !fixedBy
  const form = <AddressForm intakePort={session.intakePort} onDone={() => setChanging(false)} />
  if (!isSet) {
    return (
      <>
        <p className="text-muted">
          A provider cannot call this machine.{' '}
          {canChange ? 'Start a tunnel, once for all endpoints.' : 'An admin can set the address.'}
        </p>
        {canChange && form}
      </>
    )
  }
  return (
    <>
      <p className="flex flex-wrap items-center gap-x-2 text-muted">
        <code className="wrap-anywhere text-fg">{new URL(endpoint.url).origin}</code>
        {fixedBy && `from ${fixedBy}`}
        {canChange && (
          <Button
            size="sm"
            variant="ghost"
            aria-expanded={isChanging}
            onClick={() => setChanging(!isChanging)}
          >
            Change
          </Button>
        )}
      </p>
      {isChanging && form}
      {isChanging && (
        <p className="text-xs text-muted">This changes every endpoint’s URL. Saving it empty removes it.</p>
      )}
    </>
  )
}
