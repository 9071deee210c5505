import type { Page } from '@/lib/contract/fields'
import type { ProviderView } from '@/lib/contract/provider'
import { useApi, type Resource } from './use-api'

/** The catalogue changes only with the program, so it is fetched once. */
export function useProviders(): Resource<Page<ProviderView>> {
  return useApi('/providers', {}, { revalidateIfStale: false, revalidateOnFocus: false })
}

/** Undefined until the catalogue is there. Where that failure must show, use `useProviders`. */
export function useProvider(id: string | undefined): ProviderView | undefined {
  return useProviders().data?.data.find((provider) => provider.id === id)
}
