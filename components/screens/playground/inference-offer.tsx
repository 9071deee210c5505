import { Plus } from 'lucide-react'
import { useRouter } from 'next/navigation'
import type { ReactNode } from 'react'
import { api } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import { useSession } from '@/components/api/use-session'
import { HandlerCodeToggle } from '@/components/features/handler-code/handler-code-toggle'
import { settingsOf } from '@/components/features/schemes/inference-result'
import { Button, ErrorNote } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import type { InferredScheme } from '@/lib/contract/inference'
import type { Form } from './form'

interface Props {
  match: InferredScheme
  secret: string
  onVerify: (settings: Partial<Form>) => void
}

/** What can be done with a scheme that was found. */
export function InferenceOffer({ match, secret, onVerify }: Props): ReactNode {
  const router = useRouter()
  const isAdmin = useSession().can('admin')
  const settings = { ...settingsOf(match), secret: match.tidiedSecret ?? secret }
  const create = useAction(async () => {
    const name = match.providers[0]?.name ?? 'My webhooks'
    const { id } = await api.post('/endpoints', { body: { name, ...settings } })
    await refresh('/endpoints')
    router.push(`/endpoints/${id}`)
    return id
  })
  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        {isAdmin && (
          <Button
            variant="primary"
            icon={Plus}
            pending={create.pending || !!create.result}
            onClick={create.run}
          >
            Create an endpoint with it
          </Button>
        )}
        <Button onClick={() => onVerify(settings)}>Verify with it</Button>
        {isAdmin && <span className="text-xs text-muted">An endpoint stores the secret, encrypted.</span>}
      </div>
      <ErrorNote error={create.error} />
      <HandlerCodeToggle {...settingsOf(match)} />
    </>
  )
}
