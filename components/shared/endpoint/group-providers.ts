import type { ProviderView } from '@/lib/contract/provider'

const plain = (text: string) => text.toLowerCase().replace(/[^\p{L}\d]/gu, '')

/** The providers that match what was typed, the core five first. `none` and `custom` fit any sender, so they stay. */
export function groupProviders(
  all: ProviderView[],
  typed = '',
): { title: string; providers: ProviderView[] }[] {
  const named = all.filter(
    ({ id, name, scheme }) =>
      scheme && [id, name, scheme.signature.header ?? ''].some((text) => plain(text).includes(plain(typed))),
  )
  const core = { title: 'Core providers', providers: named.filter(({ isCore }) => isCore) }
  const catalogue = {
    title: 'Catalogue',
    providers: named.filter(({ isCore }) => !isCore).sort((a, b) => a.name.localeCompare(b.name)),
  }
  const open = {
    title: named.length > 0 ? 'Any other sender' : 'No provider matches. These take any sender',
    providers: all.filter(({ scheme }) => !scheme),
  }
  return (typed ? [core, catalogue, open] : [core, open, catalogue]).filter(
    (group) => group.providers.length > 0,
  )
}
