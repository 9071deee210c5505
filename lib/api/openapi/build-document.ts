import { z } from 'zod'
import { problemView } from '@/lib/contract/problem'
import { COOKIE_NAME } from '../auth/cookie'
import type { RouteSpec } from '../route'
import { METHODS, type RouteTable } from '../route-table'
import type { JsonSchema, OpenApiDocument, Operation, Parameter } from './document'

function toJsonSchema(schema: z.ZodType, io: 'input' | 'output'): JsonSchema {
  const json = z.toJSONSchema(schema, {
    io,
    unrepresentable: 'any',
    override({ jsonSchema }) {
      // `format` says it shorter, and later versions may add fields to a response.
      if (jsonSchema.format) delete jsonSchema.pattern
      if (io === 'output' && jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum
    },
  })
  delete json.$schema
  return json as JsonSchema
}

function parametersOf(path: string, query: z.ZodType | undefined): Parameter[] {
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name = '']): Parameter => ({
    name,
    in: 'path',
    required: true,
    schema: { type: 'string' },
  }))
  const { properties = {}, required = [] } = query ? toJsonSchema(query, 'input') : {}
  const inQuery = Object.entries(properties).map(([name, schema]): Parameter => ({
    name,
    in: 'query',
    required: required.includes(name),
    schema,
  }))
  return [...inPath, ...inQuery]
}

function contentOf(
  schema: z.ZodType | undefined,
  io: 'input' | 'output',
  others: string[] = [],
): Record<string, { schema?: JsonSchema }> {
  return {
    ...Object.fromEntries(others.map((type) => [type, {}])),
    ...(schema && { 'application/json': { schema: toJsonSchema(schema, io) } }),
  }
}

function operationOf(method: string, path: string, spec: RouteSpec): Operation {
  const words = path.replace('/api/v1', '').match(/[a-z\d]+/gi) ?? []
  const takes = contentOf(spec.body, 'input', spec.consumes)
  const gives = contentOf(spec.response, 'output', spec.produces)
  const mayBeEmpty = Object.keys(gives).length === 0 || spec.response?.safeParse(undefined).success
  return {
    operationId: method + words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join(''),
    summary: spec.summary,
    tags: [/^\/api\/v1\/([\w-]+)/.exec(path)?.[1]?.replace('-', ' ') ?? 'operations'],
    'x-role': spec.role,
    ...(spec.role === 'public' && { security: [] }),
    parameters: parametersOf(path, spec.query),
    ...(Object.keys(takes).length > 0 && {
      requestBody: { required: !spec.body?.safeParse({}).success, content: takes },
    }),
    responses: {
      ...(Object.keys(gives).length > 0 && {
        [spec.status ?? 200]: { description: 'Success', content: gives },
      }),
      ...(mayBeEmpty && { 204: { description: 'No content' } }),
      default: {
        description: 'A problem, as RFC 9457 writes it',
        content: { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } },
      },
    },
  }
}

/** Built from the routes that the server has, with the schemas that they validate by. */
export function buildDocument(routes: RouteTable, version: string): OpenApiDocument {
  const paths = routes.map(([pattern, handlers]) => {
    const path = pattern.replace(/\[(\w+)\]/g, '{$1}')
    const operations = METHODS.flatMap((method) => {
      const spec = handlers[method]?.spec
      return spec ? [[method.toLowerCase(), operationOf(method.toLowerCase(), path, spec)] as const] : []
    })
    return [path, Object.fromEntries(operations)] as const
  })
  return {
    openapi: '3.1.0',
    info: {
      title: 'Hookproof',
      version,
      description:
        'Senders post to /in/{slug}, which takes any method, path suffix and body. `x-role` is the least role that a call needs.',
      license: { name: 'MIT', identifier: 'MIT' },
    },
    security: [{ token: [] }, { cookie: [] }],
    paths: Object.fromEntries(paths),
    components: {
      schemas: { Problem: toJsonSchema(problemView, 'output') },
      securitySchemes: {
        token: { type: 'http', scheme: 'bearer' },
        cookie: { type: 'apiKey', in: 'cookie', name: COOKIE_NAME },
      },
    },
  }
}
