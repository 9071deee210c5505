import { Search } from 'lucide-react'
import Link from 'next/link'
import { useRouter } from 'next/navigation'
import { useState, type ReactNode } from 'react'
import { useProviders } from '@/components/api/use-providers'
import { Input, Loaded, Section } from '@/components/ui'
import type { ProviderView } from '@/lib/contract/provider'
import { groupProviders, matchingField } from './group-providers'
import { ProviderMark } from './provider-mark'

const CAPTIONS: Record<string, string> = { none: 'Keeps any request', custom: 'Any signature' }

/** The header that was searched for, since nothing else on the card would show why it matches. */
function captionOf(provider: ProviderView, typed: string): string {
  const isNamed = provider.name.toLowerCase().includes(typed.trim().toLowerCase())
  const field = isNamed ? undefined : matchingField(provider, typed)
  return CAPTIONS[provider.id] ?? field ?? provider.countries.join(', ')
}

const newEndpointUrl = ({ id }: ProviderView) => `/endpoints/new?provider=${id}`

export function ProviderPicker(): ReactNode {
  const providers = useProviders()
  const router = useRouter()
  const [typed, setTyped] = useState('')
  const groups = groupProviders(providers.data?.data ?? [], typed)
  const best = groups[0]?.providers[0]

  return (
    <div className="flex flex-col gap-5">
      <div className="relative max-w-md">
        <Search aria-hidden className="pointer-events-none absolute top-2 left-2.5 size-4 text-muted" />
        <Input
          type="search"
          aria-label="Find a provider"
          placeholder="Find a provider by name, region, country or header"
          className="pl-8 text-ellipsis"
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
          onKeyDown={({ key }) => key === 'Enter' && best && router.push(newEndpointUrl(best))}
        />
      </div>
      <Loaded resource={providers}>
        {() =>
          groups.map((group) => (
            <Section key={group.title} title={group.title}>
              <ul className="grid grid-cols-[repeat(auto-fill,minmax(11.5rem,1fr))] gap-2">
                {group.providers.map((provider) => (
                  <li key={provider.id}>
                    <Link
                      href={newEndpointUrl(provider)}
                      prefetch={false}
                      className="flex h-full items-center gap-2.5 rounded-lg border bg-surface p-2.5 shadow-xs hover:border-accent"
                    >
                      <ProviderMark provider={provider.id} />
                      <span className="min-w-0">
                        <span className="block leading-4.5 font-medium">{provider.name}</span>
                        <span className="block truncate text-xs text-muted">
                          {captionOf(provider, typed)}
                        </span>
                      </span>
                    </Link>
                  </li>
                ))}
              </ul>
            </Section>
          ))
        }
      </Loaded>
    </div>
  )
}
