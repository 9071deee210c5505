import { newId } from '@/lib/ids'
import type { Runtime } from '@/lib/runtime/runtime'
import type { Actor } from './actor'

export interface AuditEvent {
  /** `noun.verb`, in the past tense. */
  action: string
  /** The id of what it was done to. */
  subject?: string
  /** Never a secret or a body. */
  detail?: object
}

export async function recordAudit(
  runtime: Runtime,
  actor: Pick<Actor, 'id' | 'name'>,
  event: AuditEvent,
): Promise<void> {
  const atMs = Date.now()
  const entry = {
    id: newId('aud', atMs),
    atMs,
    actorId: actor.id,
    actorName: actor.name,
    action: event.action,
    subject: event.subject ?? null,
    detail: event.detail ? JSON.stringify(event.detail) : null,
  }
  // The action is done, so a failure here must not report it as undone. The log keeps the entry instead.
  await runtime.db
    .write((models) => models.auditEntry.create({ data: entry }))
    .catch((err: unknown) => runtime.log.error({ err, entry }, 'audit entry not stored'))
}
