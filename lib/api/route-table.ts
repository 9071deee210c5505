import type { Runtime } from '@/lib/runtime/runtime'
import type { Route } from './route'

export const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'] as const

/** Paths as Next writes them, `/api/v1/endpoints/[id]`, each with its handlers by method. */
export type RouteTable = [path: string, handlers: Partial<Record<string, Route>>][]

/** The first call, made when the server boots, sets the table. */
export const routesOf = (runtime: Runtime, table: RouteTable = []): RouteTable =>
  runtime.once('routes', () => table)

export interface RouteMatch {
  handlers: RouteTable[number][1]
  params: Record<string, string>
}

function paramsOf(pattern: string, pathname: string): RouteMatch['params'] | null {
  const wanted = pattern.split('/')
  const given = pathname.replace(/\/$/, '').split('/')
  if (wanted.length !== given.length) return null
  const params: RouteMatch['params'] = {}
  for (const [at, part] of given.entries()) {
    const name = wanted[at] ?? ''
    // Ids hold nothing that needs escaping, so an escaped one is simply not found.
    if (name.startsWith('[')) params[name.slice(1, -1)] = part
    else if (name !== part) return null
  }
  return params
}

/** As in Next, a fixed segment wins over a parameter. */
export function matchRoute(table: RouteTable, pathname: string): RouteMatch | undefined {
  return table
    .flatMap(([pattern, handlers]) => {
      const params = paramsOf(pattern, pathname)
      return params ? [{ handlers, params }] : []
    })
    .sort((a, b) => Object.keys(a.params).length - Object.keys(b.params).length)[0]
}
