export { providerView, type ProviderView } from '@/lib/signatures/providers/provider-view'
