import { notFound } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import { type Endpoint, type Secret, withSettings } from './endpoint'
import { openSettings } from './sealed-settings'

/** A change clears the cache at once. This bounds how long one made by another process on SQLite goes unseen. */
const MAX_AGE_MS = 5000

type Lookup = { id: string } | { slug: string }

async function load({ config, db, vault }: Runtime, where: Lookup): Promise<Endpoint | null> {
  const row = await db.read.endpoint.findUnique({ where })
  if (!row || row.deletedAtMs !== null) return null
  const secrets = await db.read.secret.findMany({
    where: { endpointId: row.id },
    orderBy: [{ createdAtMs: 'desc' }, { id: 'desc' }],
  })
  const endpoint = {
    id: row.id,
    slug: row.slug,
    createdAtMs: row.createdAtMs,
    serverToken: config.token,
    secrets: secrets.map(({ id, kind, sealed, label, createdAtMs, expiresAtMs, revokedAtMs }) => ({
      id,
      kind: kind as Secret['kind'],
      value: vault.open(sealed, id),
      label,
      createdAtMs,
      expiresAtMs,
      revokedAtMs,
    })),
  }
  return withSettings(endpoint, openSettings(vault, row))
}

function cacheOf(runtime: Runtime): Map<string, Promise<Endpoint | null>> {
  return runtime.once('endpoint cache', () => {
    const cache = new Map<string, Promise<Endpoint | null>>()
    runtime.bus.subscribe('endpoints', () => cache.clear())
    setInterval(() => cache.clear(), MAX_AGE_MS).unref()
    return cache
  })
}

export function findEndpoint(runtime: Runtime, lookup: Lookup): Promise<Endpoint | null> {
  const cache = cacheOf(runtime)
  const key = 'id' in lookup ? lookup.id : `/${lookup.slug}`
  const cached = cache.get(key)
  if (cached) return cached
  const loading = load(runtime, lookup)
  cache.set(key, loading)
  // A miss is not kept: senders choose slugs, and could fill the cache with them.
  const forget = (): boolean => cache.delete(key)
  loading.then((endpoint) => endpoint ?? forget(), forget)
  return loading
}

/** By id, or by slug as a person would give it. */
export async function getEndpoint(runtime: Runtime, id: string): Promise<Endpoint> {
  const endpoint = (await findEndpoint(runtime, { id })) ?? (await findEndpoint(runtime, { slug: id }))
  if (!endpoint) throw notFound('endpoint')
  return endpoint
}

/** Oldest first. */
export async function allEndpoints(runtime: Runtime): Promise<Endpoint[]> {
  const rows = await runtime.db.read.endpoint.findMany({ select: { id: true }, orderBy: { id: 'asc' } })
  const endpoints = await Promise.all(rows.map(({ id }) => findEndpoint(runtime, { id })))
  return endpoints.filter((endpoint) => endpoint !== null)
}
