import useSWR, { mutate, type SWRConfiguration, type SWRResponse } from 'swr'
import type { Args, Input, Path, Result } from '@/app/api/calls'
import { type AnyInput, fillPath } from '@/lib/contract/api-path'
import { type ApiError, callJson } from './client'

export type Resource<Data> = SWRResponse<Data, ApiError>

// A request that was refused would be refused again.
export const shouldRetryOnError = (error: ApiError): boolean => error.status === 0 || error.status >= 500

/** Reads a route through SWR, keyed by its filled-in path and query. A null input waits. */
export function useApi<P extends Path<'GET'>>(
  path: P,
  ...[input, config]: Args<Input<'GET', P> | null, [config?: SWRConfiguration<Result<'GET', P>, ApiError>]>
): Resource<Result<'GET', P>> {
  const key = input === null ? null : fillPath(path, input as AnyInput)
  return useSWR(key, (filled: string) => callJson('GET', filled) as Promise<Result<'GET', P>>, {
    shouldRetryOnError,
    ...config,
  })
}

/** Reloads every resource in use whose path starts with one of `prefixes`. */
export async function refresh(...prefixes: string[]): Promise<void> {
  await mutate((key) => typeof key === 'string' && prefixes.some((prefix) => key.startsWith(prefix)))
}
