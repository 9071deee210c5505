import type { ProviderView } from '@/lib/contract/provider'

interface Group {
  title: string
  providers: ProviderView[]
}

/** Without case, accents, spaces and punctuation, so that `HTTP_X_SIGNATURE` and `México` are found too. */
const plain = (text: string) =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/^http_/, '')
    .replace(/[^\p{L}\d]/gu, '')

const byName = (one: ProviderView, other: ProviderView) => one.name.localeCompare(other.name)

/** The header or field that the typed text names. A whole header line can be pasted. */
export function matchingField({ fieldNames }: ProviderView, typed: string): string | undefined {
  const wanted = plain(typed.split(':')[0] ?? '')
  if (!wanted) return undefined
  return (
    fieldNames.find((name) => plain(name) === wanted) ??
    fieldNames.find((name) => plain(name).includes(wanted))
  )
}

/** Lower is better, and -1 is no match. */
function rank(provider: ProviderView, typed: string): number {
  const wanted = plain(typed)
  const names = [provider.id, provider.name].map(plain)
  const field = matchingField(provider, typed)
  return [
    names.includes(wanted),
    names.some((name) => name.startsWith(wanted)),
    names.some((name) => name.includes(wanted)),
    [provider.region ?? '', ...provider.countries].some((place) => plain(place).includes(wanted)),
    field !== undefined && plain(typed).startsWith(plain(field)),
    field !== undefined,
  ].indexOf(true)
}

function search(signing: ProviderView[], typed: string): ProviderView[] {
  return signing
    .map((provider) => ({ provider, rank: rank(provider, typed) }))
    .filter((match) => match.rank >= 0)
    .sort((one, other) => one.rank - other.rank)
    .map(({ provider }) => provider)
}

function byRegion(catalogue: ProviderView[]): Group[] {
  const regional = catalogue.flatMap(({ region }) => (region && region !== 'Worldwide' ? region : []))
  return ['Worldwide', ...new Set(regional.sort()), null].map((region) => ({
    title: region ? `Payments and shops: ${region}` : 'Other services',
    providers: catalogue.filter((provider) => provider.region === region).sort(byName),
  }))
}

/** All providers by region, or those that match what was typed, best first. `none` and `custom` fit any sender, so they stay. */
export function groupProviders(all: ProviderView[], typed = ''): Group[] {
  const signing = all.filter(({ scheme }) => scheme)
  const open = { title: 'Any other sender', providers: all.filter(({ scheme }) => !scheme) }
  if (plain(typed)) {
    const providers = search(signing, typed)
    if (providers.length > 0) return [{ title: 'Matches', providers }, open]
    return [{ ...open, title: 'No provider matches. These take any sender' }]
  }
  const core = { title: 'Core providers', providers: signing.filter(({ isCore }) => isCore) }
  const groups = [core, open, ...byRegion(signing.filter(({ isCore }) => !isCore))]
  return groups.filter(({ providers }) => providers.length > 0)
}
