// Never run. `npm run typecheck` fails if a right call stops compiling, or a wrong one starts to.
import { api } from '@/components/api/client'
import { useApi } from '@/components/api/use-api'

const params = { id: 'ep_1' }

export async function calls(): Promise<unknown[]> {
  // `kind` and `graceSeconds` have defaults, so the body's type is the schema's input.
  const added = await api.post('/endpoints/{id}/secrets', { params, body: { secret: 'whsec_1' } })
  added.status satisfies 'active' | 'expiring' | 'expired' | 'revoked'

  return [
    // @ts-expect-error: no such path
    api.get('/endpoint'),
    // @ts-expect-error: no such method on this path
    api.delete('/providers'),
    // @ts-expect-error: the parameters are missing
    api.get('/endpoints/{id}'),
    // @ts-expect-error: one of two parameters is missing
    api.delete('/endpoints/{id}/secrets/{secretId}', { params }),
    // @ts-expect-error: no such query parameter
    api.get('/deliveries', { query: { verdicts: 'valid' } }),
    // @ts-expect-error: a query parameter of the wrong type
    api.get('/deliveries', { query: { limit: true } }),
    // @ts-expect-error: this route takes no query
    api.get('/endpoints', { query: { limit: 1 } }),
    // @ts-expect-error: the body is missing
    api.post('/tokens'),
    // @ts-expect-error: no such field
    api.post('/endpoints/{id}/secrets', { params, body: { grace: 60 } }),
    // @ts-expect-error: no such role
    api.post('/tokens', { body: { name: 'CI', role: 'owner' } }),
    // @ts-expect-error: this route takes no body
    api.post('/bulk-replays/{id}/cancellation', { params, body: {} }),
    // @ts-expect-error: the result has no such field
    added.value,
  ]
}

export function useCalls(): unknown[] {
  const { data } = useApi('/deliveries/{id}', { params })
  data?.sizeBytes satisfies number | undefined

  return [
    // @ts-expect-error: this path has no GET
    useApi('/verify'),
    // @ts-expect-error: the parameters are missing
    useApi('/deliveries/{id}'),
    // @ts-expect-error: the result is not a page
    data?.nextCursor,
  ]
}
