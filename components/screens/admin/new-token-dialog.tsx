'use client'

import { type ReactNode, useState } from 'react'
import { api } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import { Button, CodeBlock, Dialog, ErrorNote, Field, Input, Select } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import { type Role, ROLES } from '@/lib/contract/role'

const ROLE_HINTS: Record<Role, string> = {
  viewer: 'Reads deliveries, bodies included, and metrics.',
  operator: 'Also replays, sends samples and verifies again.',
  admin: 'Also changes secrets, settings and tokens, and deletes.',
}

export function NewTokenDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [name, setName] = useState('')
  const [role, setRole] = useState<Role>('viewer')
  const create = useAction(async () => {
    const made = await api.post('/tokens', { body: { name, role } })
    await refresh('/tokens', '/audit')
    return made
  })

  if (create.result) {
    return (
      <Dialog
        open
        onOpenChange={onClose}
        title={`Token for ${create.result.name}`}
        description="Copy it now. Only its hash is kept, so it cannot be shown again."
        onSubmit={onClose}
        footer={
          <Button type="submit" variant="primary">
            Done
          </Button>
        }
      >
        <CodeBlock label="token" code={create.result.token} wrap />
      </Dialog>
    )
  }
  return (
    <Dialog
      open
      onOpenChange={onClose}
      size="sm"
      title="New token"
      onSubmit={() => create.run()}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" pending={create.pending}>
            Create token
          </Button>
        </>
      }
    >
      <Field label="Name" error={create.fieldError('name')}>
        <Input
          value={name}
          placeholder="Who or what will use it"
          onChange={(event) => setName(event.target.value)}
        />
      </Field>
      <Field label="Role" hint={ROLE_HINTS[role]}>
        <Select value={role} onChange={(event) => setRole(event.target.value as Role)}>
          {ROLES.map((each) => (
            <option key={each}>{each}</option>
          ))}
        </Select>
      </Field>
      {!create.fieldError('name') && <ErrorNote error={create.error} />}
    </Dialog>
  )
}
