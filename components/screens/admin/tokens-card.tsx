'use client'

import { KeyRound, Plus } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { api } from '@/components/api/client'
import { refresh, useApi } from '@/components/api/use-api'
import { Badge, Button, Card, ConfirmDialog, EmptyState, Loaded, Table, Td, Time } from '@/components/ui'
import type { TokenView } from '@/lib/contract/access'
import { NewTokenDialog } from './new-token-dialog'

export function TokensCard(): ReactNode {
  const tokens = useApi('/tokens')
  const [isCreating, setCreating] = useState(false)
  const [revoking, setRevoking] = useState<TokenView | null>(null)
  return (
    <Card
      flush
      title="Tokens"
      description="One for each person or program, so that the audit log can name them."
      actions={
        <Button icon={Plus} onClick={() => setCreating(true)}>
          New token
        </Button>
      }
    >
      <Loaded resource={tokens}>
        {({ data }) =>
          data.length === 0 ? (
            <EmptyState icon={KeyRound} title="No named tokens">
              Only HOOKPROOF_TOKEN has access.
            </EmptyState>
          ) : (
            <Table label="Tokens" columns={['Name', 'Role', 'Created', { hidden: 'Actions' }]}>
              {data.map((token) => (
                <tr key={token.id}>
                  <Td className="font-medium wrap-anywhere">{token.name}</Td>
                  <Td>
                    <Badge>{token.role}</Badge>
                  </Td>
                  <Td className="whitespace-nowrap text-muted">
                    <Time value={token.createdAt} format="relative" />
                  </Td>
                  <Td className="text-right whitespace-nowrap text-muted">
                    {token.revokedAt ? (
                      <>
                        Revoked <Time value={token.revokedAt} format="relative" />
                      </>
                    ) : (
                      <Button
                        size="sm"
                        aria-label={`Revoke ${token.name}`}
                        onClick={() => setRevoking(token)}
                      >
                        Revoke
                      </Button>
                    )}
                  </Td>
                </tr>
              ))}
            </Table>
          )
        }
      </Loaded>
      {isCreating && <NewTokenDialog onClose={() => setCreating(false)} />}
      <ConfirmDialog
        open={revoking !== null}
        onOpenChange={() => setRevoking(null)}
        title={`Revoke ${revoking?.name ?? 'this token'}?`}
        description="It stops working at once. Every browser that signed in with it is signed out, this one too if it did."
        confirmLabel="Revoke token"
        onConfirm={async () => {
          if (revoking) await api.delete('/tokens/{id}', { params: { id: revoking.id } })
          await refresh('/tokens', '/audit')
        }}
      />
    </Card>
  )
}
