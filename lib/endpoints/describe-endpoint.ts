import type { Actor } from '@/lib/api/auth/actor'
import { intakeBase } from '@/lib/api/intake-base'
import type { EndpointView } from '@/lib/contract/endpoint'
import type { SecretView } from '@/lib/contract/secret'
import { withoutCredentials } from '@/lib/runtime/outbound/url-credentials'
import type { Runtime } from '@/lib/runtime/runtime'
import { checkSecret } from '@/lib/signatures/judge/check-secret'
import { endpointWarnings } from '@/lib/signatures/judge/endpoint-warnings'
import { publicKeyOf } from '@/lib/signatures/sign/generate-keys'
import { isoOrNull, iso } from '@/lib/time'
import { type Endpoint, type Secret, statusOf } from './endpoint'
import { endpointUrl } from './endpoint-url'
import { forwardWarnings } from './forward-warnings'

export function describeSecret(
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
    status: statusOf(secret, Date.now()),
    createdAt: iso(secret.createdAtMs),
    expiresAt: isoOrNull(secret.expiresAtMs),
    revokedAt: isoOrNull(secret.revokedAtMs),
    lastMatchedAt: isoOrNull(lastMatchedAtMs),
    warnings: error ? [error] : warnings,
    publicKey: isKeyPair ? publicKeyOf(value) : null,
  }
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
    db.read.endpoint.findUnique({ where: { id }, select: { lastReplayUrl: true } }),
    db.read.secret.findMany({ where: { endpointId: id }, select: { id: true, lastMatchedAtMs: true } }),
    db.read.delivery.findFirst({
      where: { endpointId: id },
      orderBy: { id: 'desc' },
      select: { receivedAtMs: true },
    }),
  ])
  const url = endpointUrl(endpoint, intakeBase(runtime, request))
  const { forward } = settings
  return {
    id,
    slug,
    url,
    ...settings,
    // A password in the URL is the app's secret.
    forward:
      forward && actor.role !== 'admin' ? { ...forward, url: withoutCredentials(forward.url) } : forward,
    createdAt: iso(endpoint.createdAtMs),
    lastDeliveryAt: isoOrNull(latest?.receivedAtMs ?? null),
    lastReplayUrl: row?.lastReplayUrl ?? null,
    secrets: endpoint.secrets.map((secret) =>
      describeSecret(
        endpoint,
        secret,
        matches.find((match) => match.id === secret.id)?.lastMatchedAtMs ?? null,
      ),
    ),
    warnings: [...endpointWarnings(endpoint.provider, url), ...forwardWarnings(endpoint)],
  }
}
