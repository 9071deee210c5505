import { Trash2 } from 'lucide-react'
import { useRouter } from 'next/navigation'
import { useState, type ReactNode } from 'react'
import { api } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import { Button, Card, ConfirmDialog, Field, Input, toast } from '@/components/ui'
import type { EndpointView } from '@/lib/contract/endpoint'

export function DeleteCard({ endpoint }: { endpoint: EndpointView }): ReactNode {
  const router = useRouter()
  const [isAsking, setAsking] = useState(false)
  const [typed, setTyped] = useState('')

  async function remove(): Promise<void> {
    await api.delete('/endpoints/{id}', { params: { id: endpoint.id } })
    toast.success(`Deleted ${endpoint.name}`)
    router.replace('/endpoints')
    void refresh('/endpoints#all', '/deliveries')
  }

  const button = (
    <Button icon={Trash2} className="text-danger!" onClick={() => setAsking(true)}>
      Delete endpoint
    </Button>
  )
  return (
    <>
      <Card
        title="Delete this endpoint"
        description="Its deliveries and secrets go with it."
        actions={button}
      />
      <ConfirmDialog
        open={isAsking}
        onOpenChange={(open) => {
          setAsking(open)
          setTyped('')
        }}
        title={`Delete ${endpoint.name}?`}
        description="All its deliveries and secrets are deleted, and its URL answers 404 from then on. This cannot be undone."
        confirmLabel="Delete endpoint"
        disabled={typed.trim().toLowerCase() !== endpoint.name.toLowerCase()}
        onConfirm={remove}
      >
        <Field label="Type its name to confirm">
          <Input
            placeholder={endpoint.name}
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
          />
        </Field>
      </ConfirmDialog>
    </>
  )
}
