import { z } from 'zod'
import { buildDocument } from '@/lib/api/openapi/build-document'
import type { OpenApiDocument } from '@/lib/api/openapi/document'
import { route } from '@/lib/api/route'
import { routesOf } from '@/lib/api/route-table'

export const GET = route(
  {
    role: 'viewer',
    summary: 'Get this API’s OpenAPI document',
    response: z.custom<OpenApiDocument>(Boolean),
  },
  ({ runtime }) => runtime.once('openapi', () => buildDocument(routesOf(runtime), runtime.version)),
)
