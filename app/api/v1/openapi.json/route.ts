import { buildDocument } from '@/lib/api/openapi/build-document'
import { route } from '@/lib/api/route'
import { routesOf } from '@/lib/api/route-table'

export const GET = route(
  { role: 'viewer', summary: 'Get this API’s OpenAPI document', produces: ['application/json'] },
  ({ runtime }) => runtime.once('openapi', () => buildDocument(routesOf(runtime), runtime.version)),
)
