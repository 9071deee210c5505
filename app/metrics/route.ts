import { route } from '@/lib/api/route'
import { metricsOf } from '@/lib/runtime/metrics/metrics'

export const GET = route(
  { role: 'viewer', summary: 'Get Prometheus metrics', produces: ['text/plain'] },
  async ({ runtime }) => {
    const { registry } = metricsOf(runtime)
    return new Response(await registry.metrics(), { headers: { 'Content-Type': registry.contentType } })
  },
)
