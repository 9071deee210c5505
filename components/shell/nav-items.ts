import {
  BookOpen,
  Braces,
  ChartColumn,
  FlaskConical,
  Forward,
  Inbox,
  Settings,
  ShieldCheck,
  Webhook,
  type LucideIcon,
} from 'lucide-react'
import type { Role } from '@/lib/contract/session'

export interface NavItem {
  href: string
  label: string
  icon: LucideIcon
  keys: string
  keywords?: string
  role?: Role
}

export const MAIN_NAV_ITEMS: NavItem[] = [
  { href: '/', label: 'Deliveries', icon: Inbox, keys: 'g d' },
  {
    href: '/overview',
    label: 'Overview',
    icon: ChartColumn,
    keys: 'g o',
    keywords: 'incidents health failures',
  },
  { href: '/endpoints', label: 'Endpoints', icon: Webhook, keys: 'g e' },
  { href: '/forwarding', label: 'Forwarding', icon: Forward, keys: 'g f' },
  {
    href: '/playground',
    label: 'Playground',
    icon: FlaskConical,
    keys: 'g p',
    keywords: 'verify paste debug',
  },
  { href: '/receiver-check', label: 'Receiver check', icon: ShieldCheck, keys: 'g r', role: 'operator' },
]

export const FOOTER_NAV_ITEMS: NavItem[] = [
  {
    href: '/admin',
    label: 'Admin',
    icon: Settings,
    keys: 'g a',
    keywords: 'alerts channels slack e-mail tokens audit log storage',
    role: 'admin',
  },
  { href: '/manual', label: 'Manual', icon: BookOpen, keys: 'g m', keywords: 'help docs documentation' },
  { href: '/api-docs', label: 'API reference', icon: Braces, keys: 'g i', keywords: 'openapi routes' },
]
