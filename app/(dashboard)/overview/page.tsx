import type { ReactNode } from 'react'
import { OverviewScreen } from '@/components/screens/overview/overview-screen'

export const metadata = { title: 'Overview' }

export default function OverviewPage(): ReactNode {
  return <OverviewScreen />
}
