import {
  Activity,
  BookOpen,
  Code,
  Forward,
  Inbox,
  KeyRound,
  Pin,
  Plug,
  Search,
  Settings2,
} from 'lucide-react'
import { useRouter } from 'next/navigation'
import { useEndpoints } from '@/components/api/use-endpoints'
import { useManual } from '@/components/api/use-manual'
import { deliveriesUrl } from '@/components/shared/filter/list-query'
import { usePinnedFilters } from '@/components/shared/filter/pinned-filters'
import { commands, groupCommands, type Command } from '@/components/ui/use-command'

// prettier-ignore
const ENDPOINT_TABS = [
  { tab: 'status', label: 'status', icon: Activity, keywords: 'health incidents undo' },
  { tab: 'setup', label: 'set-up', icon: Plug, keywords: 'setup connect tunnel public address url sample' },
  { tab: 'secrets', label: 'secrets', icon: KeyRound, keywords: 'rotate rotation revoke key', needsProvider: true },
  { tab: 'code', label: 'handler code', icon: Code, keywords: 'snippet', needsProvider: true },
  { tab: 'forwarding', label: 'forwarding', icon: Forward, keywords: 'retry destination' },
  { tab: 'settings', label: 'settings', icon: Settings2, keywords: 'rename retention allowlist tolerance reply silence' },
]

/** What the palette offers for a text, under headings. Without a text, it is the commands of this screen. */
export function useMatches(typed: string): [string, Command[]][] {
  const router = useRouter()
  const { data: endpoints = [] } = useEndpoints()
  const manual = useManual().data?.data ?? []
  const link = (href: string, command: Omit<Command, 'id' | 'run'>): Command => ({
    id: href,
    run: () => router.push(href),
    ...command,
  })
  const offered = [
    ...commands.use().filter((command) => command.inPalette !== false),
    ...usePinnedFilters().map(({ href, name }) => link(href, { label: name, icon: Pin, group: 'Go to' })),
  ]
  if (!typed) return groupCommands(offered)

  const ofEndpoints = endpoints.flatMap(({ id, name, provider }) => [
    link(deliveriesUrl({ endpointId: id }), { label: `${name}: deliveries`, icon: Inbox, group: 'Go to' }),
    ...ENDPOINT_TABS.filter(({ needsProvider }) => !needsProvider || provider !== 'none').map(
      ({ tab, label, icon, keywords }) =>
        link(`/endpoints/${id}?tab=${tab}`, { label: `${name}: ${label}`, icon, keywords, group: 'Go to' }),
    ),
  ])
  const ofManual = manual.map(({ name, title, markdown }) => {
    const keywords = [name, ...(markdown.match(/^##+ .*/gm) ?? [])].join(' ')
    return link(`/manual?page=${name}`, { label: title, icon: BookOpen, keywords })
  })
  const words = typed.toLowerCase().split(/\s+/)
  const isMatch = ({ label, keywords = '' }: Command): boolean =>
    words.every((word) => `${label} ${keywords}`.toLowerCase().includes(word))
  const search = link(deliveriesUrl({ q: typed }), {
    label: `Search deliveries for “${typed}”`,
    icon: Search,
  })
  const groups: [string, Command[]][] = [
    ...groupCommands([...offered, ...ofEndpoints].filter(isMatch)),
    ['Search', [{ ...search, id: 'search-deliveries' }]],
    ['Manual', ofManual.filter(isMatch)],
  ]
  return groups.filter(([, members]) => members.length > 0)
}
