import { api } from '@/components/api/client'
import { refresh } from '@/components/api/use-api'
import { formatRelative, toast } from '@/components/ui'
import type { SecretPatch } from '@/lib/contract/secret'

function describePatch({ expiresAt }: SecretPatch): string {
  if (expiresAt === undefined) return 'Label saved'
  if (expiresAt === null) return 'The secret no longer expires'
  return `The secret now expires ${formatRelative(Date.parse(expiresAt), Date.now())}`
}

/** Labels, keeps or extends a secret, and says so. */
export async function changeSecret(id: string, secretId: string, patch: SecretPatch): Promise<void> {
  await api.patch('/endpoints/{id}/secrets/{secretId}', { params: { id, secretId }, body: patch })
  await refresh('/endpoints')
  toast.success(describePatch(patch))
}
