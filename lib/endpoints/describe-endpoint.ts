import { hash } from 'node:crypto'
import type { Actor } from '@/lib/api/auth/actor'
import { intakeBase } from '@/lib/api/intake-base'
import type { EndpointView } from '@/lib/contract/endpoint'
import type { SecretView } from '@/lib/contract/secret'
import { notFound } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import { maskUrl } from '@/lib/runtime/vault/masked-url'
import type { Vault } from '@/lib/runtime/vault/vault'
import { checkSecret } from '@/lib/signatures/judge/check-secret'
import { endpointWarnings } from '@/lib/signatures/judge/endpoint-warnings'
import { publicKeyOf } from '@/lib/signatures/sign/generate-keys'
import { isoOrNull, iso } from '@/lib/time'
import { type Endpoint, type Secret, statusOf } from './endpoint'
import { endpointUrl } from './endpoint-url'
import { getEndpoint } from './find-endpoint'
import { forwardWarnings } from './forward-warnings'
import { maskSettings, openReplayUrl } from './sealed-settings'
import { pendingUndo } from './undo'

/** Keyed, since a plain hash would let any viewer test guesses at a weak secret. */
function fingerprintOf(vault: Vault, value: string): string {
  const derived = vault.derive(`fingerprint ${hash('sha256', value)}`)
  return Buffer.from(derived, 'base64url').toString('hex', 0, 4)
}

function describeSecret(
  vault: Vault,
  { provider }: Endpoint,
  secret: Secret,
  lastMatchedAtMs: number | null,
): SecretView {
  const { id, kind, value } = secret
  const { error, warnings } = checkSecret(provider, kind, value)
  const isKeyPair = kind === 'privateKey' || (kind === 'testPrivateKey' && value.includes('PRIVATE KEY'))
  return {
    id,
    kind,
    label: secret.label,
    fingerprint: fingerprintOf(vault, value),
    status: statusOf(secret, Date.now()),
    createdAt: iso(secret.createdAtMs),
    expiresAt: isoOrNull(secret.expiresAtMs),
    revokedAt: isoOrNull(secret.revokedAtMs),
    lastMatchedAt: isoOrNull(lastMatchedAtMs),
    warnings: error ? [error] : warnings,
    publicKey: isKeyPair ? publicKeyOf(value) : null,
  }
}

export async function describeStoredSecret(
  runtime: Runtime,
  endpointId: string,
  id: string,
): Promise<{ secret: Secret; view: SecretView }> {
  const endpoint = await getEndpoint(runtime, endpointId)
  const secret = endpoint.secrets.find((each) => each.id === id)
  const row = await runtime.db.read.secret.findUnique({ where: { id }, select: { lastMatchedAtMs: true } })
  if (!secret || !row) throw notFound('secret')
  return { secret, view: describeSecret(runtime.vault, endpoint, secret, row.lastMatchedAtMs) }
}

interface Caller {
  runtime: Runtime
  request: Request
  actor: Actor
}

export async function describeEndpoint(
  { runtime, request, actor }: Caller,
  endpoint: Endpoint,
): Promise<EndpointView> {
  const { db } = runtime
  const { id, slug, settings } = endpoint
  // These change without a signal, so the cached endpoint does not hold them.
  const [row, matches, latest] = await Promise.all([
    db.read.endpoint.findUnique({ where: { id }, omit: { settings: true, sealedSettings: true } }),
    db.read.secret.findMany({ where: { endpointId: id }, select: { id: true, lastMatchedAtMs: true } }),
    db.read.delivery.findFirst({
      where: { endpointId: id },
      orderBy: { id: 'desc' },
      select: { receivedAtMs: true },
    }),
  ])
  const url = endpointUrl(endpoint, intakeBase(runtime, request))
  const isAdmin = actor.role === 'admin'
  const lastReplayUrl = openReplayUrl(runtime.vault, row)
  const undo = pendingUndo(row?.undo ?? null)
  return {
    id,
    slug,
    url,
    ...(isAdmin ? settings : maskSettings(settings)),
    createdAt: iso(endpoint.createdAtMs),
    lastDeliveryAt: isoOrNull(latest?.receivedAtMs ?? null),
    lastReplayUrl: lastReplayUrl && !isAdmin ? maskUrl(lastReplayUrl) : lastReplayUrl,
    secrets: endpoint.secrets.map((secret) =>
      describeSecret(
        runtime.vault,
        endpoint,
        secret,
        matches.find((match) => match.id === secret.id)?.lastMatchedAtMs ?? null,
      ),
    ),
    warnings: [
      ...endpointWarnings(endpoint.provider, url, settings.allowedIps.length > 0),
      ...forwardWarnings(endpoint),
    ],
    undo: undo && { id: undo.id, label: undo.label, at: iso(undo.atMs) },
  }
}
