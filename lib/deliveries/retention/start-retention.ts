import { allEndpoints } from '@/lib/endpoints/find-endpoint'
import { repeat } from '@/lib/runtime/repeat'
import type { Runtime } from '@/lib/runtime/runtime'
import { applyRetention } from './apply-retention'

export function startRetention(runtime: Runtime): void {
  repeat(runtime, { name: 'retention', everyMs: 30_000, wakeOn: ['endpoints'] }, async () => {
    for (const endpoint of await allEndpoints(runtime)) await applyRetention(runtime, endpoint.id)
  })
}
