// What each route takes and gives, read from its schemas. The dashboard and the command line type their calls by it.
import type { z } from 'zod'
import type { RouteFiles } from './route-files'

export type Method = 'GET' | 'POST' | 'PATCH' | 'DELETE'

/** The paths that answer a method. */
export type Path<M extends Method> = {
  [P in keyof RouteFiles]: M extends keyof RouteFiles[P] ? P : never
}[keyof RouteFiles]

type Schema<M extends Method, P extends Path<M>, Name extends string> =
  RouteFiles[P] extends Record<M, { spec: Partial<Record<Name, infer Found>> }> ? Found : never

type Params<P> = P extends `${string}{${infer Name}}${infer Rest}`
  ? Record<Name, string> & Params<Rest>
  : unknown

/** A parameter that is null is not sent. */
type Query<Given> = { [Name in keyof Given]: Given[Name] | null }

/** The field `Name`: absent if the route has no use for it, and optional if `{}` would do. */
type Field<Name extends string, Value> = undefined extends Value
  ? Partial<Record<Name, never>>
  : object extends Value
    ? Partial<Record<Name, Value>>
    : Record<Name, Value>

export type Input<M extends Method, P extends Path<M>> = Field<'params', Params<P>> &
  Field<'query', Query<z.input<Schema<M, P, 'query'>>>> &
  Field<'body', z.input<Schema<M, P, 'body'>>>

export type Result<M extends Method, P extends Path<M>> = z.output<Schema<M, P, 'response'>>

/** The arguments after the path. The input may be left out if all of it is optional. */
export type Args<Given, Rest extends unknown[] = []> = object extends Given
  ? [input?: Given, ...Rest]
  : [input: Given, ...Rest]

/** A function that calls any route of one method. `Options` are the client's own, such as a signal. */
export type Caller<M extends Method, Options> = <P extends Path<M>>(
  path: P,
  ...input: Args<Input<M, P> & Options>
) => Promise<Result<M, P>>
