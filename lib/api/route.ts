import type { z } from 'zod'
import type { Role } from '@/lib/contract/session'
import { notFound } from '@/lib/problem'
import { getRuntime } from '@/lib/runtime/get-runtime'
import type { Runtime } from '@/lib/runtime/runtime'
import type { Actor } from './auth/actor'
import { authorise } from './auth/authorise'
import { type AuditEvent, recordAudit } from './auth/record-audit'
import { problemResponse } from './problem-response'
import { readJson, readQuery } from './read-input'

type Params = { id: string } & Record<string, string | undefined>

export interface Call<Access, Query, Body> {
  runtime: Runtime
  request: Request
  actor: Access extends Role ? Actor : null
  /** The caller's address. Next does not give one. */
  address: string | null
  params: Params
  query: z.output<Query>
  body: z.output<Body>
}

export interface RouteSpec<
  Access = Role | 'public',
  Query extends z.ZodType = z.ZodType,
  Body extends z.ZodType = z.ZodType,
  Result = unknown,
> {
  role: Access
  summary: string
  query?: Query
  body?: Body
  response?: z.ZodType<Result>
  /** Media types, for a handler that reads the request or builds the Response itself. */
  consumes?: string[]
  produces?: string[]
  /** 200 with a result, and 204 without, unless set. */
  status?: number
  /** Recorded after success, unless it is null. The subject is the `id` in the path unless given. */
  audit?: string | ((call: Call<Access, Query, Body>, result: Result) => AuditEvent | null)
}

export interface RouteContext {
  params: Promise<unknown>
  address?: string | null
}

/** Clients take the types of their calls from `spec`. */
export type Route<Spec = RouteSpec> = ((request: Request, context: RouteContext) => Promise<Response>) & {
  spec: Spec
}

/** Every API route is made here, so each is guarded, validated, audited and in the OpenAPI document. */
export function route<
  Access extends Role | 'public',
  Query extends z.ZodType = z.ZodUndefined,
  Body extends z.ZodType = z.ZodUndefined,
  Result = unknown,
>(
  spec: RouteSpec<Access, Query, Body, Result>,
  handle: (
    call: Call<Access, Query, Body>,
  ) => Promise<NoInfer<Result> | Response> | NoInfer<Result> | Response,
): Route<typeof spec> {
  async function answer(runtime: Runtime, request: Request, context: RouteContext): Promise<Response> {
    const address = context.address ?? null
    const role: Role | 'public' = spec.role
    const actor = role === 'public' ? null : await authorise(runtime, request, role, address)
    const params = ((await context.params) ?? {}) as Params
    if (Object.values(params).some((value) => value?.includes('\0'))) throw notFound('resource')
    const query = spec.query && readQuery(request, spec.query)
    // A body holds a delivery in base64 at most. Before sign-in it holds a token at most.
    const maxBytes = actor ? Math.ceil(runtime.config.maxBodyBytes * 1.4) + 1_048_576 : 16_384
    const body = spec.body && (await readJson(request, spec.body, maxBytes))
    const call = { runtime, request, actor, address, params, query, body } as Call<Access, Query, Body>

    const result = await handle(call)
    if (actor && spec.audit) {
      const event =
        typeof spec.audit === 'string' ? { action: spec.audit } : spec.audit(call, result as Result)
      if (event) await recordAudit(runtime, actor, { subject: params.id, ...event })
    }
    if (result instanceof Response) return result
    if (result === undefined) return new Response(null, { status: 204 })
    return Response.json(result, { status: spec.status ?? 200 })
  }

  async function handler(request: Request, context: RouteContext): Promise<Response> {
    const runtime = await getRuntime()
    const response = await answer(runtime, request, context).catch((error: unknown) =>
      problemResponse(error, runtime),
    )
    if (!response.headers.has('Cache-Control')) response.headers.set('Cache-Control', 'no-store')
    response.headers.set('X-Content-Type-Options', 'nosniff')
    response.headers.set('Content-Security-Policy', "sandbox allow-downloads; default-src 'none'")
    return response
  }
  return Object.assign(handler, { spec })
}
